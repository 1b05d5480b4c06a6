// Every number that the shaders get from the CPU, declared once. The layout in slots of four floats, the typed writers
// and the shaders' accessors are derived from this file. A record named `look` is read in a shader as
// `gaborLook(layer)`, which returns a struct `GaborLook`. Values that depend on the camera or the mesh are separate
// uniforms, so the records are uploaded only when the material changes.
import { EXTRA_MAPS, EXTRA_PLANES, MAX_SLICES } from "../../../asset/maps.js";
import { VARY_NAMES } from "../../../synthesis/vary.js";
import { listOf } from "./layout.js";

/**
 * The maximum number of user textures that one material may read. With the samplers for noise and shapes, that leaves
 * at least 4 of WebGL2's 16 samplers free.
 */
export const MAX_MAPS = 6;
/** The maximum number of layers in a terrain. The shaders store a set of layers as the bits of one `uint`. */
export const MAX_LAYERS = 32;
/** The largest number of layers whose parameters fit a 16 KB uniform block, which is the limit on many phones. */
export const FEW_LAYERS = 8;
/** The maximum number of terrain layers that are drawn at one pixel. */
export const MAX_DRAWN_LAYERS = 9;
/** The number of bins in the lookup tables that list the layers which can appear at a given height or slope. */
export const [HEIGHT_BINS, SLOPE_BINS] = [128, 32];

/** The index of a terrain rule's noise in the list `noisePlace`. It follows one entry for each field of `vary`. */
export const RULE_NOISE = VARY_NAMES.length;

/** A linear ramp that maps a surface value, such as its height or a texture's channel, to a number from 0 to 1. */
export const RAMP = {
  /** The ramp's input, as an index into the shaders' `gaborSources` array. */
  source: "float",
  /** The component of the source to read, from 0 to 3. The value 4 reads red and green as a direction. */
  component: "float",
  /** The ramp's output is `(value − start) × gain`, clamped to the range from 0 to 1. */
  start: "float",
  gain: "float",
} as const;

/** The maximum number of kernel grids whose headers are copied from the table texture into the shader parameters. */
export const LISTED_GRIDS = 11;

/** Added to a texture slice's index to tell the shader to read the slice from the texture array for large tiles. */
export const LARGE_MARK = 4096;

/** The parameter records of the whole material. Their shader accessors take no layer argument. */
export const MATERIAL_RECORDS = {
  /** The coordinate transform of each texture that `vary` or a terrain rule reads. */
  mapPlace: listOf(MAX_MAPS, {
    /** The factors for the mesh's u and v, and then for the world's x and z. One of the two pairs is zero. */
    scales: "vec4",
    shift: "vec2",
    /** 1 if the map's lookup position is offset by noise, which makes painted borders irregular. */
    wanders: "float",
    /** For a map with `bounds`: 1 for each channel that a terrain rule uses as its `paint`. */
    paintChannels: "vec4",
  }),
  /** Per voxel map: the position of the shader's origin, in whole 8³-voxel bricks (`anchor`) plus a remainder. */
  voxelPlace: listOf(MAX_MAPS, { origin: "vec3", bricksPerUnit: "float", anchor: "vec3" }),
  /** The factor on the normal's y when world-space noise chooses its projection plane. */
  sides: { levelBias: "float" },
  /** The parameters for reading a terrain's splat maps. */
  splats: {
    /** The patch size of the noise that offsets splat map lookups, and the index of a layer with that patch size. */
    patchSize: "float",
    patchLayer: "int",
    /** 1 if the first layer gets the splat weight that the other layers leave over. */
    firstTakesRest: "float",
  },
  /** 1 while a terrain's `emissiveColor` is black, the default. The layers' emission is then shown at full strength. */
  glow: { fill: "float" },
  /**
   * Opacity statistics for the alpha test: the fraction of pixels that pass at each of the eight alpha `CUTOFFS`, the
   * asset's mean opacity, and the typical width of its solid parts or holes in texels (see `featureWidthOf`).
   */
  coverage: { lower: "vec4", upper: "vec4", mean: "float", featureWidth: "float" },
} as const;

/** The parameter records that every layer has. */
export const LAYER_RECORDS = {
  look: {
    contrast: "float",
    bump: "float",
    /** 1 if detail finer than a pixel is averaged away, else 0. */
    filtering: "float",
    /** 1 if the asset has a roughness map. */
    hasRoughness: "float",
    tint: "vec3",
    hasShapes: "bool",
  },
  /** The asset's mean colour, roughness and occlusion. */
  means: { color: "vec3", roughness: "float", occlusion: "float" },
  /**
   * The mean value of each of `EXTRA_MAPS` (such as metalness), in x for a greyscale map. For a layer of shapes, `byte`
   * is the index of the byte in the tile's texel that holds the map, or 0 if the tile lacks the map.
   */
  extra: listOf(EXTRA_MAPS.length, { mean: "vec3", byte: "int" }),
  mapping: {
    /** A row-major 2×2 matrix from UVs or world units to pixels of the photo or, for shapes, to tiles. */
    matrix: "vec4",
    /** The mapping matrix for screen-space derivatives. It is zero for shapes with filtering switched off. */
    stepMatrix: "vec4",
    /** The layer's `mapping` option, as an index into `MAPPINGS`. */
    kind: "float",
    /** The option `seed`, hashed. */
    seed: "uint",
  },
  /** The size of one pixel of the photo, in UV or world units. */
  pixel: { units: "float" },
  /** The orientation of the noise. Only the volume mappings read this record. */
  orientation: {
    /** The options `guide` and `rotation`. A volume mapping has no UV plane, so `rotation` turns each kernel. */
    guide: "vec3",
    rotation: "float",
  },
  /** The option `wrap`, in UV units. */
  wrap: {
    /** The period after which the pattern repeats along u and v, or 0 along an axis that does not wrap. */
    period: "vec2",
    /** The reciprocal of the width of the band over which the seam is blended. */
    perBand: "vec2",
    /** The option `offset` modulo the period, which shifts the pattern cyclically along each wrapped axis. */
    roll: "vec2",
  },
  /**
   * The position of the shader's origin on the planes XZ, ZY and XY. To keep precision far from the origin, it is split
   * into a whole number of large steps (`anchor`) and a small remainder.
   */
  planeOrigin: listOf(3, { position: "vec2", anchor: "ivec2" }),
  planeSeed: listOf(3, {
    /** For shapes: the plane's seed (`own`) plus the hash input of the lattice node at `planeOrigin.anchor`. */
    atAnchor: "uint",
    own: "uint",
  }),
  /** The numeric fields of the option `vary`, in the order of `VARY_NAMES`. */
  varyNumber: listOf(VARY_NAMES.length - 1, {
    ramp: RAMP,
    /** The varied option's values at the start and at the end of the ramp. */
    low: "float",
    high: "float",
  }),
  /** The `vary` tint: its value at the ramp's start, times the option `tint`, and its `rise` over the whole ramp. */
  varyTint: { ramp: RAMP, low: "vec3", rise: "vec3" },
  /**
   * The position of the shader's origin in each world-space noise, in units of the noise's size. To keep precision, it
   * is split into a whole number of large steps (`anchor`) and a small remainder.
   */
  noisePlace: listOf(RULE_NOISE + 1, {
    origin: "vec3",
    /** The reciprocal of the noise's size, or 0 if the layer does not use this noise. */
    perUnit: "float",
    anchor: "vec3",
    seed: "float",
  }),
  /**
   * The parameters of the option `variation`. See `Continuation` for the fields, and the shaders' `gaborFootprint` for
   * `footprint`.
   */
  variation: { matrix: "vec4", footprint: "vec4", brightness: "vec3", hue: "vec3", slowTurn: "vec2" },
  /** The texture offsets of the option `variation`'s higher- and lower-frequency noise maps, on each plane. */
  variationOrigin: listOf(3, { faster: "vec2", slower: "vec2" }),
  /** The parameters of the option `detail`. See `Continuation` for the fields. */
  detail: { matrix: "vec4", footprint: "vec4", grain: "vec3" },
  detailOrigin: listOf(3, { position: "vec2", warp: "float", slope: "float" }),
} as const;

/** The parameter records of a layer that is drawn as noise. */
export const NOISE_RECORDS = {
  /** The layer's row offsets in the table texture, and its counts of grids, waves, rings and octaves. See `Plan`. */
  counts: {
    firstRow: "int",
    grids: "int",
    waves: "int",
    sharedRow: "int",
    rings: "int",
    octaves: "int",
  },
  /** The kernels' envelope (see `Envelope`), and the option `time` as the 32-bit fraction that `clockOf` returns. */
  kernels: { falloff: "float", energy: "float", clock: "uint", decay: "float" },
  /** The parameters of the noise tile that cached mode samples. See `Tile` for the variogram. */
  cache: {
    /** The layer's first slice in the texture array of noise tiles, or −1 for a layer in direct mode. */
    slice: "float",
    tilesPerPixel: "float",
    cellsPerAnchor: "float",
    /** The pixel footprint above which the filtered slopes are so flat that the shader skips fetching them. */
    flatFrom: "float",
    variogram: "vec4",
    /** The noise value and the slope that a byte of 255 in the tile represents. */
    valueRange: "float",
    slopeRange: "float",
  },
  /** The linear parts of the curves that map each channel's noise to colour. See `Transfer` for the fields. */
  transfer: { leading: "vec4", own: "vec4", isNonlinear: "vec4" },
  /** The weights of the four noise channels in each output. */
  weights: { red: "vec4", green: "vec4", blue: "vec4", roughness: "vec4", occlusion: "vec4", relief: "vec4" },
  /** The weights of the four noise channels in each of `EXTRA_PLANES`. */
  extraWeights: listOf(EXTRA_PLANES.length, { channels: "vec4" }),
  /** The channel mixing matrix for rings and wavelets. Each column holds one channel's weights of the four noises. */
  mixing: { matrix: "mat4" },
} as const;

/**
 * The parameter records of a noise layer that is its material's only layer. They reuse the slots of `TERRAIN_RECORDS`.
 */
export const LONE_RECORDS = {
  /** Copies of the table texture's headers for the first `LISTED_GRIDS` grids of Gabor kernels. See `writeGrid`. */
  gridHeader: listOf(LISTED_GRIDS, { cells: "vec4", rest: "vec4" }),
} as const;

/**
 * The parameter records of a layer that is drawn as shapes. They reuse the slots of `NOISE_RECORDS`. A terrain's shader
 * loads a whole vec4 slot into registers, so fields that are used together are declared together.
 */
export const SHAPE_RECORDS = {
  /** How copies of the tile are arranged on the surface. See `ShapePlan` for the fields. */
  layout: {
    cells: "vec2",
    /** The factor from a lattice node's hash bits to its copy's offset in steps, and the size of a step in tiles. */
    shiftsPerBit: "vec2",
    shiftStep: "vec2",
    symmetries: "int",
    /** Converts a pixel's footprint from texels to lattice cells. */
    cellsPerTexel: "float",
    softness: "float",
    /** 1 if the shapes are aligned in rows along either axis. */
    isRegular: "float",
    planeThreshold: "float",
    flows: "bool",
  },
  /** The size of one cell of the lattice of copies, in tiles. */
  cell: { size: "vec2" },
  /**
   * For the roughness byte and the occlusion byte of a tile's texel: 1 if the byte holds roughness or occlusion, or 0
   * if the byte is reused for another map, such as metalness.
   */
  finishBytes: { isOwn: "vec2" },
  /** The layout of shapes in courses, such as rows of bricks. See `Coursing`. `count` is 0 for scattered copies. */
  coursing: {
    count: "int",
    isUpright: "bool",
    texels: "float",
    shifts: "float",
    blend: "vec2",
    grainCells: "vec2",
    grain: "float",
    repeats: "bool",
    /** The column and row of the table texture's texel that holds the first course (row of bricks or planks). */
    first: "ivec2",
  },
  /** How the shapes repeat under the option `wrap`. See `Closure` for `lengths` and `courses`. */
  closure: {
    lengths: "vec2",
    courses: "int",
    /** 1 if the shader knows the gradient of its blend weights, because they vary only across `wrap` seams. */
    hasWeightGradient: "float",
  },
  shapeTile: {
    /**
     * Half the squared width and height of the material's largest tile. Pixel footprints are measured in its texels.
     */
    halfSquares: "vec2",
    /** A pixel footprint is isotropic while its squared length in texels is at most `roundArea` × its area in tiles. */
    roundArea: "float",
  },
  /**
   * Where the tile's slices are stored, two per item: the colour; then slopes, roughness and occlusion; then the extra
   * maps. Each slice has its index in its texture array (−1 if absent), and an offset that corrects the mipmap level
   * for the array's size.
   */
  storedSlices: listOf(Math.ceil(MAX_SLICES / 2), { even: "vec2", odd: "vec2" }),
  /**
   * The slice index and mipmap level offset of the tile's map of pieces, such as stones (see `LayoutPlan.pieces`).
   * `rim` is `RIM_TEXELS`, by which the pieces' outlines are widened, converted to tiles.
   */
  storedPieces: { slice: "float", levelShift: "float", rim: "vec2" },
  relief: {
    /** A row-major 2×2 matrix from the tile's stored x and y slopes to slopes along the mapping's coordinates. */
    slopeMatrix: "vec4",
    /** The tile's width over its height. */
    aspect: "float",
    /** The standard deviation of the tile's height map, in pixels of the photo. */
    deviation: "float",
    /** The footprint, in texels, at which filtering removes half of the height map's variance. */
    width: "float",
  },
  /** The change of red, green, blue and roughness per standard deviation of the low-frequency noise. */
  lowFrequencyChange: { rates: "vec4" },
} as const;

/** The parameter records that only a terrain's layers have. A disabled layer's rule records are all zeros. */
export const TERRAIN_RECORDS = {
  finish: {
    /** Multiplies the asset's roughness. */
    roughness: "float",
    /** The layer's own metalness. `hasMetallic` is 1 if this value overrides the material's. */
    metallic: "float",
    hasMetallic: "float",
    /** 1 if the asset has a metalness map, which multiplies the metalness value. */
    hasMetalnessMap: "float",
    /** A flat colour in which an editor can show the layer. `showsFalseColor` is 1 while that view is on. */
    falseColor: "vec3",
    showsFalseColor: "float",
  },
  /** The layer's `softness`, one minus its `opacity`, and whether lower layers show through holes in its asset. */
  ruleEdge: { softness: "float", transparency: "float", hasHoles: "bool" },
  /**
   * Four linear ramps whose product selects the rule's ranges: lower height, lower slope, upper height, upper slope.
   */
  ruleRanges: { starts: "vec4", gains: "vec4" },
  rulePatches: {
    /**
     * Selects the noise that breaks up the layer's border from the four channels of the patch texture: ±1 in one
     * component, and 0 in the rest. The sign applies only to the coarse noise, and is negative for some upper layers.
     */
    pick: "vec4",
    /** The standard deviations of the fine and the coarse patch noise, or zeros for a layer without patches. */
    amounts: "vec2",
    /**
     * The change of the height ramp and of the slope ramp over the distance `patchSize`. The shader multiplies the
     * first by the sine of the ground's slope angle, and the second by the angle.
     */
    paces: "vec2",
  },
  patchSize: { mapsPerUnit: "float" },
  /** The ramps that read the layer's share from a splat map and from the vertex colour. An unused ramp is always 1. */
  ruleMaps: { splat: RAMP, vertexColor: RAMP },
  /** A rising and a falling ramp of curvature, whose product selects the rule's `curvature` range. */
  ruleCurvature: { starts: "vec2", gains: "vec2" },
  ruleAspect: {
    /** The centre of the rule's `aspect` range as a direction in x and z, and half the range's angle. */
    direction: "vec2",
    reach: "float",
    /** The reciprocal of the border's width in radians, or 0 for a rule without an `aspect`. */
    gain: "float",
  },
  /** The parameters of the rule's `noise` condition. The noise's origin and size are in the record `noisePlace`. */
  ruleNoise: {
    /** The log-odds of the share of ground that the noise covers: log2(cover / (1 − cover)). */
    odds: "float",
    /** The square of the softness of the noise's edges. `sharpness` is sqrt(1 − softSquared). */
    softSquared: "float",
    sharpness: "float",
  },
  ruleBorder: {
    /**
     * The size of the noise patches that break up the layer's border (0 for none), and the fraction of that noise's
     * variance that is low-frequency.
     */
    patchSize: "float",
    coarseShare: "float",
    /** 1 if the layer's splat value is a weight, which is normalized against the other layers' weights. */
    hasWeight: "float",
    /** 1 if this is the base layer, which lies under all others. */
    isBase: "float",
  },
  /** The texture offsets of the fine and the coarse patch noise, on the planes XZ, ZY and XY. */
  patchOrigin: listOf(3, { maps: "vec4" }),
  rulePaint: {
    /** The paint map that overrides the rule, as a source index and a component like those of `RAMP`. */
    source: "float",
    component: "float",
    /** The rule's `cover`: a constant factor on the layer's share of the ground. */
    cover: "float",
    /** 1 if the rule has a `paint` map. */
    isPainted: "float",
  },
} as const;

/**
 * The parameter records with which a terrain's shader rejects layers early. They come after the layers' records. Each
 * `uint` is a bit mask of layers: see write-reach.ts.
 */
export const REACH_RECORDS = {
  /** The median, over the layers, of how far border noise extends a layer's height range on a vertical wall. */
  patchSpread: { wallSpread: "float" },
  /** The bounds on each layer's height and slope, for a terrain with at most `FEW_LAYERS` layers. */
  siteBounds: listOf(FEW_LAYERS, { lows: "vec2", highs: "vec2" }),
  /**
   * For each channel of the vertex colour and of each map: the mask of layers that are absent where that channel is
   * zero.
   */
  splatLayers: listOf(1 + MAX_MAPS, { r: "uint", g: "uint", b: "uint", a: "uint" }),
  /** For each channel of each map: the mask of layers that use the channel as their `paint`. */
  paintLayers: listOf(MAX_MAPS, { r: "uint", g: "uint", b: "uint", a: "uint" }),
  /** The mask of layers whose splat values are weights, which are normalized against each other. */
  weighted: { layers: "uint" },
} as const;

/** The parameter records that only a terrain with room for `MAX_LAYERS` layers has. They follow `REACH_RECORDS`. */
export const MANY_LAYERS_RECORDS = {
  /** A height's bin is `1 + binsPerOctave × log2(1 + (height − start) × gain)`. */
  heightScale: { start: "float", gain: "float", binsPerOctave: "float" },
  /**
   * For each height bin: the mask of layers whose height range starts in this bin or lower, and the mask of layers
   * whose range ends in this bin or higher.
   */
  heightBin: listOf(HEIGHT_BINS, { started: "uint", unended: "uint" }),
  /** Maps a slope to its bin, by the formula of `heightScale`. A slope bin lists all layers whose range touches it. */
  slopeScale: { start: "float", gain: "float", binsPerOctave: "float" },
  slopeBin: listOf(SLOPE_BINS, { layers: "uint" }),
  /**
   * For each possible byte of a `sharedPaint` palette: the index of the layer that the byte refers to (−1 if none), and
   * 1 if that layer lets the ground below show through.
   */
  paletteEntry: listOf(1 + MAX_LAYERS, { layer: "float", isOverlay: "float" }),
} as const;
