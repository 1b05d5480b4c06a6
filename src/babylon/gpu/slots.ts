// The layout of `gaborData`, the shaders' one array of vec4 parameters. It starts with two slots for each texture
// that `vary` or a terrain follows; then come the layers.

/** Textures that one material may follow. With the table and the tiles, that leaves 8 of WebGL2's 16 samplers free. */
export const MAX_MAPS = 6;
export const MAX_LAYERS = 8;
export const FIRST_LAYER = 2 * MAX_MAPS;

/** A layer's slots. The shaders know each as GABOR_<name>. */
export const SLOTS = {
  /** From mapping units to pixels of the photo: a matrix, by rows. */
  MAP: 0,
  /** For each of three planes: an offset in pixels, and a count of anchors. A volume has its guide in the second. */
  ORIGINS: 1,
  /** The hashed seed and the clock, as 16-bit halves. */
  SEEDS: 4,
  /** The first row in the table; how many grids and waves. */
  COUNTS: 5,
  /** The envelope's falloff and energy; the range of the tile's values and slopes. */
  SIZES: 6,
  /** The tile's first array layer or −1, tiles per pixel, cells per anchor, `Plan.flatFrom`. */
  TILE_PLACE: 7,
  /** Contrast, bump, whether to filter, the mapping's index. */
  LOOK: 8,
  /** The kernels' rotation in a volume; mapping units per pixel. */
  TURN: 9,
  /** See `Transfer`. The first component of BENT says whether the asset has a roughness. */
  LEADING: 10,
  OWN: 11,
  BENT: 12,
  RELIEF: 13,
  /** Of red, green, blue, roughness and occlusion. */
  WEIGHTS: 14,
  /** Of the first four. */
  MEANS: 19,
  /** With the mean occlusion. */
  TINT: 20,
  /** For each `vary` field a ramp and its range. The last, the tint, takes a slot for each end. */
  FIELDS: 21,
  /** A terrain layer's ramps: their starts, their gains, and the splat map's. */
  RULE: 34,
  /** The row of the rings' and wavelet octaves' headers, and how many of each there are. */
  SHARED: 37,
  /** For each channel: how much it receives of each channel's own noise. */
  MIXING: 38,
  /** See `Tile.unlikeness`. */
  TILE_STEPS: 42,
};
export const LAYER_SLOTS = 43;

export function slotCount(layers: number): number {
  return FIRST_LAYER + layers * LAYER_SLOTS;
}
