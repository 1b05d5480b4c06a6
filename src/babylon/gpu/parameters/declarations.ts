// Every number that the shaders get from the CPU, declared once. The layout in slots of four floats, the typed writers and the
// shaders' accessors are derived from this file. A record named `look` is read in a shader as `gaborLook(layer)`, which
// returns a struct `GaborLook`. What changes with the camera or the mesh is no record, so a still material uploads nothing.
import { EXTRA_MAPS, EXTRA_PLANES, MOST_SLICES } from "../../../asset/maps.js";
import { VARY_NAMES } from "../../../synthesis/vary.js";
import { listOf } from "./layout.js";

/** Textures that one material may follow. With those of noise and shapes, that leaves at least 4 of WebGL2's 16 samplers free. */
export const MAX_MAPS = 6;
/** A set of layers is the bits of one `uint`. */
export const MAX_LAYERS = 32;
/** The parameters of so many layers fit a uniform block of 16 KB, which is all that many phones have. */
export const FEW_LAYERS = 8;
/** The most layers that one pixel draws. */
export const MOST_DRAWN = 9;
/** The lengths of the tables that tell which layers are in reach of a height and of a slope. */
export const [HEIGHT_BINS, SLOPE_BINS] = [128, 32];

/** A layer's list of noises in space has one for each field of `vary`, and then this one for its rule. */
export const RULE_NOISE = VARY_NAMES.length;

/** Turns one of the values that a surface offers into a number from 0 to 1. */
export const RAMP = {
  /** The index into the shaders' `gaborSources`. */
  source: "float",
  /** Which of its four components. 4 reads red and green as a direction. */
  component: "float",
  /** The result is `(value − start) × gain`, clamped. */
  start: "float",
  gain: "float",
} as const;

/** So many of a plan's grids have their headers among the parameters. */
export const LISTED_GRIDS = 11;

/** Added to the index of a slice that lies in the array of large tiles. */
export const LARGE_MARK = 4096;

/** Records of the whole material. Their accessors take no layer. */
export const MATERIAL_RECORDS = {
  /** Where each texture lies that `vary` or a rule follows. */
  mapPlace: listOf(MAX_MAPS, {
    /** What multiplies u and v, and the world's x and z. One of the two pairs is zero. */
    scales: "vec4",
    shift: "vec2",
    /** 1 if the map is read a little off, so that its borders wander. */
    wanders: "float",
    /** 1 for each channel that is a rule's paint, if the map has bounds. */
    paintChannels: "vec4",
  }),
  /** For a map of voxels: where the shader's origin lies, in whole bricks and a remainder. */
  voxelPlace: listOf(MAX_MAPS, { origin: "vec3", bricksPerUnit: "float", anchor: "vec3" }),
  /** What multiplies the normal's y before noise in space chooses the side that it is laid from. */
  sides: { levelBias: "float" },
  /** How a terrain reads its splat maps. */
  splats: {
    /** The size of the patches that splat maps wander by, and the index of a layer that has such patches. */
    patchSize: "float",
    patchLayer: "int",
    /** 1 if the first layer gets the weight that the others leave. */
    firstTakesRest: "float",
  },
  /** 1 while a terrain's `emissiveColor` is black, as it starts. Its layers' emission then counts in full. */
  glow: { fill: "float" },
  /** The asset's coverage at the eight `CUTOFFS`, its mean opacity, and see `featureWidthOf`. */
  coverage: { lower: "vec4", upper: "vec4", mean: "float", featureWidth: "float" },
} as const;

/** Records of every layer. */
export const LAYER_RECORDS = {
  look: {
    contrast: "float",
    bump: "float",
    /** 1 if detail finer than a pixel is averaged away, else 0. */
    filtering: "float",
    /** 1 if the asset has a roughness. */
    hasRoughness: "float",
    tint: "vec3",
    hasShapes: "bool",
  },
  /** The asset's average. */
  means: { color: "vec3", roughness: "float", occlusion: "float" },
  /** For each of `EXTRA_MAPS`. A grey map has its value in x. For shapes, `byte` is where a texel holds the map, or 0. */
  extra: listOf(EXTRA_MAPS.length, { mean: "vec3", byte: "int" }),
  mapping: {
    /** From UVs or world units to pixels of the photo, or for shapes to tiles: a 2×2 matrix, by rows. */
    matrix: "vec4",
    /** The same for the steps from one pixel to the next. For shapes without filtering, it is zero. */
    stepMatrix: "vec4",
    /** The index into `MAPPINGS`. */
    kind: "float",
    /** The option `seed`, hashed. */
    seed: "uint",
  },
  /** How many UVs or world units a pixel of the photo spans. */
  pixel: { units: "float" },
  /** Only volumes read this. */
  orientation: {
    /** The options of these names. A volume turns each kernel, since it has no plane to turn. */
    guide: "vec3",
    rotation: "float",
  },
  /** The option `wrap`, in UV units. */
  wrap: {
    /** 0 along an axis that stays open. */
    period: "vec2",
    /** One over the width of the seam. */
    perBand: "vec2",
    /** The part of the option `offset` by which the pattern is rolled round. */
    roll: "vec2",
  },
  /** Where the shader's origin lies on the planes XZ, ZY and XY: whole anchors, and a small remainder. */
  planeOrigin: listOf(3, { position: "vec2", anchor: "ivec2" }),
  planeSeed: listOf(3, {
    /** For shapes: the seed of the copies' lattice, at the anchor's node. */
    atAnchor: "uint",
    own: "uint",
  }),
  /** The fields of `vary` that are numbers, in the order of `VARY_NAMES`. */
  varyNumber: listOf(VARY_NAMES.length - 1, {
    ramp: RAMP,
    /** The values at the two ends of the ramp. */
    low: "float",
    high: "float",
  }),
  /** The whole tint at the start of the ramp, and its change up to the end. */
  varyTint: { ramp: RAMP, low: "vec3", rise: "vec3" },
  /** Where the shader's origin lies in each noise in space: whole anchors, and a small remainder in the noise's sizes. */
  noisePlace: listOf(RULE_NOISE + 1, {
    origin: "vec3",
    /** One over the size, or 0 where there is no such noise. */
    perUnit: "float",
    anchor: "vec3",
    seed: "float",
  }),
  /** The option `variation`. `Continuation` describes the fields, and the shaders' `gaborFootprint` the one of that name. */
  variation: { matrix: "vec4", footprint: "vec4", brightness: "vec3", hue: "vec3", slowTurn: "vec2" },
  /** Where the faster and the slower map of the variation start, on each plane. */
  variationOrigin: listOf(3, { faster: "vec2", slower: "vec2" }),
  /** The option `detail`. `Continuation` describes the fields. */
  detail: { matrix: "vec4", footprint: "vec4", grain: "vec3" },
  detailOrigin: listOf(3, { position: "vec2", warp: "float", slope: "float" }),
} as const;

/** Records of a layer that is drawn as noise. */
export const NOISE_RECORDS = {
  /** Where the layer's plan lies in the table, and how many bands of each kind it has. `Plan` describes the fields. */
  counts: {
    firstRow: "int",
    grids: "int",
    waves: "int",
    sharedRow: "int",
    rings: "int",
    octaves: "int",
  },
  /** `Envelope` describes the first two fields. The clock is the option `time`, as `clockOf` gives it. */
  kernels: { falloff: "float", energy: "float", clock: "uint", decay: "float" },
  /** Cached mode's tile. `Tile` describes the variogram. */
  cache: {
    /** The first slice in the array of tiles, or −1 for a layer in direct mode. */
    slice: "float",
    tilesPerPixel: "float",
    cellsPerAnchor: "float",
    /** The footprint from which the slopes are too flat to fetch. */
    flatFrom: "float",
    variogram: "vec4",
    /** What a full byte of the tile stands for. */
    valueRange: "float",
    slopeRange: "float",
  },
  /** The straight parts of the channels' curves. `Transfer` describes the fields. */
  transfer: { leading: "vec4", own: "vec4", isNonlinear: "vec4" },
  /** How much each output takes of the four channels. */
  weights: { red: "vec4", green: "vec4", blue: "vec4", roughness: "vec4", occlusion: "vec4", relief: "vec4" },
  /** The same for each of `EXTRA_PLANES`. */
  extraWeights: listOf(EXTRA_PLANES.length, { channels: "vec4" }),
  /** For rings and wavelets. Each column says how much one channel receives of each channel's own noise. */
  mixing: { matrix: "mat4" },
} as const;

/** Records of a layer of noise that is alone on its material. They share their slots with those of a terrain's layer. */
export const LONE_RECORDS = {
  /** Copies of the first grids' headers: see `writeGrid`. */
  gridHeader: listOf(LISTED_GRIDS, { cells: "vec4", rest: "vec4" }),
} as const;

/**
 * Records of a layer that is drawn as shapes. They share their slots with those of noise. A terrain loads a whole slot
 * into registers, so fields that are needed at the same moment stand together.
 */
export const SHAPE_RECORDS = {
  /** How copies of the tile are laid. `ShapePlan` describes the fields. */
  layout: {
    cells: "vec2",
    /** What turns a node's bits into a whole number of shifts, and how far one shift is. */
    shiftsPerBit: "vec2",
    shiftStep: "vec2",
    symmetries: "int",
    /** What turns a footprint in texels into one in cells. */
    cellsPerTexel: "float",
    softness: "float",
    /** 1 if the shapes stand in rows along either axis. */
    isRegular: "float",
    planeThreshold: "float",
    flows: "bool",
  },
  /** The size of a cell, in tiles. */
  cell: { size: "vec2" },
  /** For the bytes of the roughness and of the occlusion: 0 if an extra has taken the byte, and else 1. */
  finishBytes: { isOwn: "vec2" },
  /** `Coursing` describes the fields. A layer whose copies are scattered has a `count` of 0. */
  coursing: {
    count: "int",
    isUpright: "bool",
    texels: "float",
    shifts: "float",
    blend: "vec2",
    grainCells: "vec2",
    grain: "float",
    repeats: "bool",
    /** The texel of the table that has the first course. */
    first: "ivec2",
  },
  /** `Closure` describes the first two fields. */
  closure: {
    lengths: "vec2",
    courses: "int",
    /** 1 if the planes' weights change only at seams, where it is known how. */
    knowsRise: "float",
  },
  shapeTile: {
    /** Half the squares of the sides, in the texels that footprints count in: those of the material's largest tile. */
    halfSquares: "vec2",
    /** A footprint counts as round while its square is below its area, in tiles, times this. */
    roundArea: "float",
  },
  /**
   * Where the tile's slices lie, two by two: the colour, then slopes, roughness and occlusion, then the extras. Each has
   * its index in its array, or −1 if the tile has none, and what is added to a mipmap level, since the array has a size of its own.
   */
  storedSlices: listOf(Math.ceil(MOST_SLICES / 2), { even: "vec2", odd: "vec2" }),
  /** The same for the map of pieces, and `RIM_TEXELS` in tiles. */
  storedPieces: { slice: "float", levelShift: "float", rim: "vec2" },
  relief: {
    /** From a full byte of slope along x and y of the tile to slopes along the mapping's coordinates, by rows. */
    slopeMatrix: "vec4",
    /** The tile's width over its height. */
    aspect: "float",
    /** The height's standard deviation, in pixels of the photo. */
    deviation: "float",
    /** The footprint, in texels, at which filtering has taken half of the height's variance. */
    width: "float",
  },
  /** How red, green, blue and roughness change with one standard deviation of the slow noise. */
  slowChange: { rates: "vec4" },
} as const;

/** Records that only a terrain's layers have. A layer that is switched off has zeros in those of its rule. */
export const TERRAIN_RECORDS = {
  finish: {
    /** Multiplies the asset's roughness. */
    roughness: "float",
    /** The layer's own metalness, and 1 if that takes the place of the material's. */
    metallic: "float",
    hasMetallic: "float",
    /** 1 if the asset's metalness multiplies that. */
    hasMetalnessMap: "float",
    /** A plain colour that an editor shows the layer in, and 1 while it does. */
    falseColor: "vec3",
    showsFalseColor: "float",
  },
  /** The layer's `softness`, one less its `opacity`, and whether the layers below show through holes in its asset. */
  ruleEdge: { softness: "float", transparency: "float", hasHoles: "bool" },
  /** Four ramps, whose product is the cover: rising with height and with slope, then falling with each. */
  ruleRanges: { starts: "vec4", gains: "vec4" },
  rulePatches: {
    /** Which of the borders' four noises is the layer's own. The upper layers turn the coarse one's sign. */
    pick: "vec4",
    /** The standard deviations of the fine and of the coarse patches, or zeros without any. */
    amounts: "vec2",
    /** How much the ramps of height and slope change over one patch, for each unit of steepness and of slope. */
    paces: "vec2",
  },
  patchSize: { mapsPerUnit: "float" },
  /** The shares that are read from a map and from the vertex colour. A rule without one has a ramp that is always 1. */
  ruleMaps: { splat: RAMP, vertexColor: RAMP },
  /** A rising and a falling ramp. */
  ruleCurvature: { starts: "vec2", gains: "vec2" },
  ruleAspect: {
    /** The middle of the range, as a direction along x and z, and the angle from there to either end. */
    direction: "vec2",
    reach: "float",
    /** One over the width of the border, or 0 for a rule without an aspect. */
    gain: "float",
  },
  /** Its place is in `noisePlace`. */
  ruleNoise: {
    /** The base-2 logarithm of its cover over the rest. */
    odds: "float",
    /** The square of its edge's softness, and the root of what that leaves of a unit variance. */
    softSquared: "float",
    sharpness: "float",
  },
  ruleBorder: {
    /** The size of the border's patches, or 0, and the share of their variance that is coarse. */
    patchSize: "float",
    coarseShare: "float",
    /** 1 if the layer shares the ground by its weight. */
    hasWeight: "float",
    /** 1 if the layer lies under all others. */
    isBase: "float",
  },
  /** Where the fine and the coarse map of patches start, on the planes XZ, ZY and XY. */
  patchOrigin: listOf(3, { maps: "vec4" }),
  rulePaint: {
    /** The map that overrides the rule, as in a ramp. */
    source: "float",
    component: "float",
    /** The rule's constant share. */
    cover: "float",
    /** 1 if there is such a map. */
    isPainted: "float",
  },
} as const;

/** Records of a whole terrain, which follow its layers. Each `uint` is a set of layers: see write-reach.ts. */
export const REACH_RECORDS = {
  /** How much higher and lower than their borders the patches of most layers reach. */
  patchSpread: { onWalls: "float" },
  /** The bounds on the heights and slopes of a terrain's few layers. */
  siteBounds: listOf(FEW_LAYERS, { lows: "vec2", highs: "vec2" }),
  /** For the vertex colour and each map: the layers that cover nothing where a channel is zero. */
  splatLayers: listOf(1 + MAX_MAPS, { r: "uint", g: "uint", b: "uint", a: "uint" }),
  /** For each map: the layers whose `paint` a channel is. */
  paintLayers: listOf(MAX_MAPS, { r: "uint", g: "uint", b: "uint", a: "uint" }),
  /** The layers that share the ground by their weights. */
  weighted: { layers: "uint" },
} as const;

/** Only a terrain with room for `MAX_LAYERS` has these, after the others. */
export const MANY_LAYERS_RECORDS = {
  /** A height's bin is `1 + binsPerOctave × log2(1 + (height − start) × gain)`. */
  heightScale: { start: "float", gain: "float", binsPerOctave: "float" },
  /** The layers whose range of heights starts in this bin or lower, and those whose range ends in this bin or higher. */
  heightBin: listOf(HEIGHT_BINS, { started: "uint", unended: "uint" }),
  /** The same for slopes, where a bin has all the layers whose range it touches. */
  slopeScale: { start: "float", gain: "float", binsPerOctave: "float" },
  slopeBin: listOf(SLOPE_BINS, { layers: "uint" }),
  /**
   * For each byte that a palette may hold: the layer with that `sharedPaint`, which is −1 if there is none, and 1 if the
   * layer lets the ground below show through.
   */
  paletteEntry: listOf(1 + MAX_LAYERS, { layer: "float", isOverlay: "float" }),
} as const;
