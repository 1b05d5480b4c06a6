// The dimensions of a sparse voxel map: see synthesis/value/voxels.ts.

/**
 * The side of a brick (a cubic block of voxels), in voxels. A brick stores one more sample per axis, so it can be
 * interpolated on its own.
 */
export const BRICK = 8;

export const BRICK_SAMPLES = BRICK + 1;

/** The texture has one hash table row per this many rows, which keeps the table at most a fifth full. */
export const ROWS_PER_TABLE_ROW = 64;
