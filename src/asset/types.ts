import type { ColorPlane, OutputName } from "./maps.js";

/**
 * The contents of a .gabor.json; docs/format.md describes every field.
 * Lengths count in pixels of the photo, x to the right and y down, and frequencies in cycles per pixel.
 */
export interface GaborAsset {
  format: "gabor";
  version: 1;
  name?: string;
  /** Who made the photo, and under which licence. */
  credit?: string;
  /** Width and height of the photo. */
  size: [number, number];
  /** The fitting method that produced the asset. */
  method?: FitMethod;
  suitability?: Suitability;
  /** What was done to the photo before the fit. Absent if the photo was used unchanged. */
  preparation?: Preparation;
  outputs: Outputs;
  channels: Channel[];
  groups?: Group[];
  /** The photo's shapes, as a coded tile. If absent, or in modes that cannot draw shapes, only the noise is drawn. */
  structure?: Structure;
}

/** A record of what was done to the photo before the fit. Coordinates are in pixels of the photo as it is displayed. */
export interface Preparation {
  /**
   * The four corners of the area whose perspective was corrected, whether given by the user or detected. The list holds
   * the x and y of each corner, clockwise from the top left.
   */
  corners?: number[];
  /**
   * The fraction of the photo that the options `clean` and `mask` excluded from the fit. If a crop or corners were
   * given, it is a fraction of that area.
   */
  leftOut?: number;
  /**
   * A coarse mask of the excluded area, on a `side` × `side` grid over the photo. `runs` holds the lengths of
   * alternating runs of used and unused cells, row by row.
   */
  unused?: { side: number; runs: number[] };
  /** `"depth"` if white in the height map was read as low. */
  heightConvention?: "depth";
}

/**
 * A compressed seamless tile of the photo's shapes, and how copies of the tile cover a surface; see docs/structure.md.
 */
export interface Structure {
  codec: 1;
  /** Width and height of the tile in texels: multiples of 32. */
  size: [number, number];
  /** The width and height that the tile covers, in pixels of the photo. Default: `size`. */
  span?: [number, number];
  /** The angle by which the tile is rotated when drawn, counter-clockwise in radians. */
  rotation?: number;
  /**
   * The mean of each plane in `data`, in the units of `Outputs`. `tiltX` and `tiltY` are slopes that are added to the
   * slopes of the height map.
   */
  means: Record<ColorPlane, number> & Partial<Record<"height" | "roughness" | "occlusion" | "tiltX" | "tiltY", number>>;
  /**
   * The number of lattice cells along the tile's width and height. Each lattice node gets a shifted copy of the tile.
   */
  cells: [number, number];
  /**
   * The number of periods of a regular pattern along the tile's width and height, or 0 along an axis without a period.
   */
  periods?: [number, number];
  /**
   * If present, the tile is laid out in these courses (rows of stones or boards) instead of being scattered. With
   * `periods` of 1 along both axes, the tile simply repeats.
   */
  courses?: Courses;
  /**
   * The mirrorings and rotations that preserve the texture's look. They are applied to copies of the tile at random.
   */
  symmetries?: Symmetry[];
  /**
   * The approximate minimum width, in texels, of the regions (such as single stones) whose outlines form the borders
   * between copies of the tile.
   */
  pieceSize: number;
  /** How gradually copies of the tile blend at their borders, from 0.001 (sharp) to 0.35. */
  softness: number;
  /**
   * The strength `s` of the low-frequency noise over the tile, for each of red, green, blue and roughness. Noise `n` of
   * unit variance changes a value `v` to `v + n s v (1 − v)`.
   */
  slow?: [number, number, number, number];
  /**
   * The root mean square slope of the original normal map. Compression changes the tile's slopes a little, so they are
   * rescaled to this value when drawn.
   */
  slope?: number;
  /** The tile's occlusion is drawn as `1 + occlusionStrength × (occlusion − 1)`. Default 1. */
  occlusionStrength?: number;
  /**
   * A snapshot of the asset's noise as it was fitted. Later edits to the noise are found by comparing with the
   * snapshot, and are applied to the tile too.
   */
  fitted?: Fitted;
  /** In a morph: this tile's fraction of the variance. Default 1. */
  share?: number;
  /** In a morph: the other asset's shapes. */
  other?: Structure;
  /** The number of decorrelated images that `data` holds. The tile's maps are linear combinations of these images. */
  components: number;
  /** A checksum of `size`, `components`, the keys of `means`, and `data`. */
  checksum: number;
  /** The payload: the tile's range-coded wavelet coefficients, in base64. */
  data: string;
  /**
   * The tile's metalness, emission and opacity maps. A reader that does not know this field still draws the other maps.
   */
  extra?: ExtraPayload;
}

/**
 * A tile's second block of compressed data, with the maps that the first block, `Structure.data`, cannot hold. Decoding
 * the second block requires the first.
 */
export interface ExtraPayload {
  /** The names of the payload's planes, in coding order. `means` has the mean of each plane. */
  planes: string[];
  means: number[];
  /** The number of decorrelated images that this payload adds to the images in `Structure.data`. */
  components: number;
  /** A checksum of the structure's `size` and of this payload's `components`, `planes` and `data`. */
  checksum: number;
  data: string;
}

export type Symmetry = "mirrorX" | "mirrorY" | "halfTurn" | "transpose";

/** A snapshot of an asset's noise as it was fitted: the baseline against which later edits are measured. */
export interface Fitted {
  outputs: Pick<Outputs, "red" | "green" | "blue">;
  /** Each channel's histogram curve. */
  histograms: number[][];
  /** Each channel's variance `v` in each wavelet subband, stored as `−4 log₂ v`. */
  power: number[][];
}

export type FitMethod = "sparse" | "ellipses" | "rings" | "wavelet";

/** The fit's verdict on how well the asset reproduces the photo. */
export interface Suitability {
  /** The quality of the match, from 0 (unusable) to 1. */
  score: number;
  verdict: "good" | "fair" | "poor";
  reason: string;
}

/**
 * The linear transform from the noise channels to the colour and the other maps of a material. `height` is in pixels of
 * the photo; if it is absent, relief is derived from brightness. All other outputs run from 0 to 1, and the colour and
 * the emission are sRGB.
 */
export interface Outputs extends Record<ColorPlane, Output>, Partial<Record<Exclude<OutputName, ColorPlane>, Output>> {
  opacity?: OpacityOutput;
}

export interface OpacityOutput extends Output {
  /** The share of the photo whose opacity is at least 0.02, 1/7, 2/7 and so on to 6/7, and 0.98. */
  coverage?: number[];
}

/** One output of an asset, such as red or height. Its value is `mean + Σ weights[c] × (value of channel c)`. */
export interface Output {
  mean: number;
  weights: number[];
}

/**
 * One of an asset's noise channels. The channel's bands add up to the Gaussian noise `n`. With
 * `z = n + Σ mix[k] × (n of channel k)`, of unit variance in a fitted asset, the channel's value is
 * `given.mean(z₀) + given.spread(z₀) × histogram(z)`, where `z₀` is the first channel's `z`. Each curve is a monotone
 * cubic through values at equal steps from z = −4 to 4.
 */
export interface Channel {
  /** The non-decreasing curve that remaps the channel's Gaussian noise `z`. If absent, `z` is used unchanged. */
  histogram?: number[];
  /**
   * Curves for this channel's mean and spread as functions of the first channel's noise. Ignored on the first channel.
   */
  given?: { mean: number[]; spread: number[] };
  /** The weight with which each channel's noise is added to this channel's. This channel's own entry is ignored. */
  mix?: number[];
  bands: Band[];
}

/** A set of bands that the spectrum editor selects, transforms and mutes together. */
export interface Group {
  name: string;
  /** The group's class in the Wold decomposition of the spectrum. */
  type: "stochastic" | "directional" | "periodic";
  muted?: boolean;
}

interface BandBase {
  /** Index into the asset's `groups`. */
  group?: number;
  /**
   * The band's random stream. Different streams are independent noises, each with its own budget of kernel impulses.
   * Default 0.
   */
  stream?: number;
}

/**
 * One Gaussian of a power spectrum. Its amplitude is the standard deviation of the noise that it adds to the channel.
 */
export type Gaussian = [frequencyX: number, frequencyY: number, amplitude: number];

/** Gabor kernels `exp(−π bandwidth² r²) cos(2π f·r + φ)` of one bandwidth. */
export interface GaborBand extends BandBase {
  kind: "gabor";
  bandwidth: number;
  gaussians: Gaussian[];
}

/** One Gabor noise with an elliptic envelope. */
export interface StretchedBand extends BandBase {
  kind: "stretched";
  /** The bandwidths along the direction `angle` and perpendicular to it. */
  bandwidth: [number, number];
  /** The orientation of the elliptic envelope, in radians from x towards y. */
  angle: number;
  frequency: [number, number];
  amplitude: number;
}

/** Isotropic Gabor kernels: a ring in the spectrum. */
export interface RingBand extends BandBase {
  kind: "ring";
  bandwidth: number;
  frequency: number;
  amplitude: number;
}

/** One cosine wave: `√2 amplitude cos(2π f·x + phase)`. */
export type Wave = [frequencyX: number, frequencyY: number, amplitude: number, phase: number];

/** A band of pure cosine waves, for periodic patterns such as woven cloth. */
export interface WavesBand extends BandBase {
  kind: "waves";
  waves: Wave[];
}

/** An octave of wavelet noise: frequencies from 1/4 to 1/2 of a cycle per `spacing` pixels. */
export interface WaveletBand extends BandBase {
  kind: "wavelet";
  spacing: number;
  amplitude: number;
}

export type Band = GaborBand | StretchedBand | RingBand | WavesBand | WaveletBand;

/** How copies of a tile are placed: at any offset, shifted only along the tile's rows, or repeated without shifts. */
export type Layout = "free" | "rows" | "repeat";

/** The courses of a tile: rows of stones or boards that are shifted independently. Lengths are in texels. */
export interface Courses {
  /** Whether the courses run along the tile's y axis instead of its x axis. */
  upright?: boolean;
  /** The position at which each course ends, in ascending order. The last equals the tile's size across the courses. */
  ends: number[];
  /**
   * For each course (row), the positions of the joints between its stones, the most distinct joint first. The renderer
   * switches between copies of the course only at the first four joints listed.
   */
  joints: number[][];
  /** The distance on either side of a joint over which two copies of a course (row) are blended. */
  blend: number;
  /** How much of the tone variation between stones is randomized in each copy of the tile, from 0 to 1. */
  tone?: number;
  /** The width of the joints, which keep their own tone when the stones' tones are randomized. Default 0. */
  jointWidth?: number;
  /**
   * Non-repeating noise that varies the tile's colour: the noise's standard deviation as a fraction of the colour, then
   * the noise's cell size along x and y.
   */
  grain?: [number, number, number];
}
