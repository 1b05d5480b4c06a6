// How far positions and the nodes of a lattice become seeds, for noise and shapes alike.

/**
 * Every lattice and wave fits a whole number of times into this many pixels. So a shader can take a far position
 * as a count of anchors, in integers, plus a small float.
 */
export const ANCHOR = 16384;

/** Large odd numbers that turn a lattice node into one integer to hash. */
export const STRIDE_X = 0x9e3779b1;
export const STRIDE_Y = 0x85ebca77;
export const STRIDE_Z = 0x27d4eb2f;
export const STRIDE_LEVEL = 0xc2b2ae3d;
export const STRIDE_WARP = 0x165667b1;
