// The layout of `gaborData`, the shaders' one array of vec4 parameters. It starts with two slots for each texture
// that `vary` or a terrain follows, and a few for the whole material; then come the layers.

/** Textures that one material may follow. With those of noise and shapes, that leaves at least 5 of WebGL2's 16 samplers free. */
export const MAX_MAPS = 6;
export const MAX_LAYERS = 8;
/** The camera, less the floating origin; and the sign that turns the derivatives of a position into its normal. */
export const VIEW_SLOT = 2 * MAX_MAPS;
/** The floating origin. */
export const ORIGIN_SLOT = VIEW_SLOT + 1;
/** A terrain's: the size of patch that splat maps wander by, and whether its first layer gets what weights leave; the origins of that noise. */
export const SPLAT_SLOT = ORIGIN_SLOT + 1;
export const FIRST_LAYER = SPLAT_SLOT + 2;

/** A layer's slots. The shaders know each as GABOR_<name>. */
export const SLOTS = {
  /** From mapping units to pixels of the photo, or for shapes to tiles: a matrix, by rows. */
  MAP: 0,
  /** For each of three planes: an offset in pixels, and a count of anchors. In the second, a volume has its guide and a seamless texture its offset. */
  ORIGINS: 1,
  /** The hashed seed and the clock, as 16-bit halves. */
  SEEDS: 4,
  /** The first row in the table; how many grids and waves. */
  COUNTS: 5,
  /** The envelope's falloff and energy; the range of the tile's values and slopes. */
  SIZES: 6,
  /** The tile's first slice or −1, tiles per pixel, cells per anchor, `Plan.flatFrom`. */
  TILE_PLACE: 7,
  /** Contrast, bump, whether to filter, the mapping's index. */
  LOOK: 8,
  /** The kernels' rotation in a volume; mapping units per pixel; whether there is a roughness, and whether shapes. */
  TURN: 9,
  /** See `Transfer`. */
  LEADING: 10,
  OWN: 11,
  NONLINEAR: 12,
  RELIEF: 13,
  /** Of red, green, blue, roughness and occlusion. */
  WEIGHTS: 14,
  /** Of the first four. */
  MEANS: 19,
  /** With the mean occlusion. */
  TINT: 20,
  /** For each `vary` field a ramp, and its range with its noise. The last, the tint, takes a slot for each end. */
  FIELDS: 21,
  /** The row of the rings' and wavelet octaves' headers, and how many of each there are. */
  SHARED: 34,
  /** For each channel: how much it receives of each channel's own noise. */
  MIXING: 35,
  /** See `Tile.variogram`. */
  TILE_VARIOGRAM: 39,
  /** See `Continuation`. The origins are for each of three planes, and the colours end in the slower map's turn. */
  VARIATION_MAP: 40,
  VARIATION_ORIGINS: 41,
  VARIATION_COLORS: 44,
  DETAIL_MAP: 46,
  DETAIL_ORIGINS: 47,
  DETAIL_COLOR: 50,

  // Only a terrain's layers have these.
  /** What multiplies the roughness; the metalness, and whether there is one. */
  OWN_FINISH: 51,
  /** A colour, and how much it takes the place of the layer's own. */
  FALSE_COLOR: 52,
  /** See `RULE_SLOTS`. */
  RULE: 53,

  // A layer of shapes has these in the place of its noise's weights.
  /** The cells and the shifts along x and y. */
  SHAPE_LATTICE: 14,
  /** The size of a slice, the first slice, and the slice of the pieces. */
  SHAPE_TILE: 15,
  /** The softness, the symmetries, whether it is a regular pattern, and whether there is a second slice. */
  SHAPE_RULES: 16,
  /** The slope for a tile along x and y at a full byte; the height's standard deviation; `reliefWidth` in texels. */
  SHAPE_RELIEF: 17,
  SHAPE_SLOW: 18,
};
export const LAYER_SLOTS = 63;

export function slotCount(layers: number): number {
  return FIRST_LAYER + (layers > 1 ? layers * LAYER_SLOTS : SLOTS.OWN_FINISH);
}
