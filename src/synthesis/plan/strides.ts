// Constants that turn distant positions and lattice nodes into seeds, for both noise and shapes.

/**
 * The size of an anchor, in pixels. Every lattice and wave fits into an anchor a whole number of times, so a shader can
 * take a distant position as an integer count of anchors plus a small float, without losing precision.
 */
export const ANCHOR = 16384;

/** Large odd multipliers that combine a lattice node's coordinates into one integer to hash. */
export const STRIDE_X = 0x9e3779b1;
export const STRIDE_Y = 0x85ebca77;
export const STRIDE_Z = 0x27d4eb2f;
export const STRIDE_LEVEL = 0xc2b2ae3d;
export const STRIDE_WARP = 0x165667b1;
