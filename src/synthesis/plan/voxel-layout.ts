// The sizes in a map of voxels: see synthesis/value/voxels.ts.

/** The side of a brick, in voxels. It has one more sample along each axis, so that it can be filtered on its own. */
export const BRICK = 8;

export const BRICK_SAMPLES = BRICK + 1;

/** One in so many rows of the texture belongs to the table. That leaves it at most a fifth full. */
export const ROWS_PER_TABLE_ROW = 64;
