/**
 * The copies of the tile that are visible at a point: up to three, though usually only one has any weight. Matches
 * `GaborChoice` in the shaders.
 */
export class Choice {
  /** The x and y texture coordinates in the tile, for each of the three copies. */
  readonly places = new Float64Array(6);
  readonly weights = new Float64Array(3);
  /** For each copy, a bit mask of the `SYMMETRIES` applied to it. */
  readonly turns = new Int32Array(3);
  /** The offset from the point to the centre of the visible piece (a region such as a stone), in tiles. */
  readonly offset = new Float64Array(2);
  /** The distance to the centre of the visible stone or other piece, in lattice cells. See also `PROBE_TEXELS`. */
  reach = 0;
  /** The width of the blend with another plane of tile copies, as a difference of their priorities. */
  softness = 0;
  /** The relative change of brightness: the tile's colour is multiplied by `1 + tone`. */
  tone = 0;
}

/**
 * Per-instance seed offsets. `instance` is the mesh instance's offset. `plane` is the offset included in the seed that
 * is being drawn: the same value, or 0 for the pattern near a wrap seam, which all instances share.
 */
export interface Salts {
  instance: number;
  plane: number;
}

/** A layout, which chooses the copies of the tile at a point. `u` and `v` are in tiles, the footprint in texels. */
export interface Chooser {
  choose(u: number, v: number, seed: number, footprint: number, salts?: Salts): Choice;
}

export function signX(turns: number): number {
  return (turns ^ (turns >> 2)) & 1 ? -1 : 1;
}

export function signY(turns: number): number {
  return ((turns >> 1) ^ (turns >> 2)) & 1 ? -1 : 1;
}

/**
 * Transforms a direction, in place, from the axes of a mirrored or transposed copy of the tile back to the plane's
 * axes.
 */
export function turnBack(direction: Float64Array, turns: number): void {
  const x = signX(turns) * direction[0];
  const y = signY(turns) * direction[1];
  direction[0] = turns & 8 ? y : x;
  direction[1] = turns & 8 ? x : y;
}

/** Returns a shift in tiles: one of `count` evenly spaced values, picked by the lowest twelve of the `bits`. */
export function shiftOf(bits: number, count: number): number {
  return (((bits & 4095) * count) >> 12) / count;
}

export function zeroed(values: Float64Array): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] = 0;
  return values;
}
