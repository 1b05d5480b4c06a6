/** Which places of the tile show at a point: up to three copies, of which mostly one counts. The twin of `GaborChoice`. */
export class Choice {
  /** For each copy: the point in the tile, along x and y. */
  readonly places = new Float64Array(6);
  readonly weights = new Float64Array(3);
  /** For each copy, the bits of `SYMMETRIES` that it has undergone. */
  readonly turns = new Int32Array(3);
  /** To the centre of the piece, in tiles. */
  readonly offset = new Float64Array(2);
  /** How far that centre is, in cells. See `PROBE_TEXELS`. */
  reach = 0;
  /** How gradually this plane blends with another. */
  softness = 0;
  /** The share by which the colour is lighter than the tile's. */
  tone = 0;
}

/** The salt of an instance, and the part of a plane's seed that is this salt. Near a seam, shared planes have none. */
export interface Salts {
  instance: number;
  plane: number;
}

/** A layout. The point counts in tiles, and the footprint in texels. */
export interface Chooser {
  choose(u: number, v: number, seed: number, footprint: number, salts?: Salts): Choice;
}

export function signX(turns: number): number {
  return (turns ^ (turns >> 2)) & 1 ? -1 : 1;
}

export function signY(turns: number): number {
  return ((turns >> 1) ^ (turns >> 2)) & 1 ? -1 : 1;
}

/** From a direction in a copy to that on the plane. */
export function turnBack(direction: Float64Array, turns: number): void {
  const x = signX(turns) * direction[0];
  const y = signY(turns) * direction[1];
  direction[0] = turns & 8 ? y : x;
  direction[1] = turns & 8 ? x : y;
}

/** One of `count` even steps along the tile, picked by the lowest twelve bits. */
export function shiftOf(bits: number, count: number): number {
  return (((bits & 4095) * count) >> 12) / count;
}

export function zeroed(values: Float64Array): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] = 0;
  return values;
}
