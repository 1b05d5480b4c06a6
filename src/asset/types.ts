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
  /** The fit that made the asset. */
  method?: FitMethod;
  suitability?: Suitability;
  /** What was done to the photo before the fit. Absent if it was taken as it is. */
  preparation?: Preparation;
  outputs: Outputs;
  channels: Channel[];
  groups?: Group[];
  /** The photo's shapes. Without them, and where they have no meaning, the noise is drawn alone. */
  structure?: Structure;
}

/** Places count in pixels of the photo as it is shown. */
export interface Preparation {
  /** The rectangle that was rectified, as given or as found: x and y of each corner, clockwise from the top left. */
  corners?: number[];
  /** The share of the photo, or of the crop or the corners that were given, that `clean` and `mask` left out. */
  leftOut?: number;
  /** About where that is. The photo is cut into `side` × `side` parts; row by row, runs of used and unused ones take turns. */
  unused?: { side: number; runs: number[] };
  /** `"depth"` if white in the height map was read as low. */
  heightConvention?: "depth";
}

/** A coded seamless tile of the photo's shapes, and how copies of it cover a surface; see docs/structure.md. */
export interface Structure {
  codec: 1;
  /** Width and height of the tile in texels: multiples of 32. */
  size: [number, number];
  /** What the tile covers, in pixels of the photo. Default: its size. */
  span?: [number, number];
  /** The tile is drawn turned by this angle, counter-clockwise. */
  rotation?: number;
  /** Of each plane that `data` holds, in the units of `Outputs`. The tilts add to the slopes of the height. */
  means: Record<ColorPlane, number> & Partial<Record<"height" | "roughness" | "occlusion" | "tiltX" | "tiltY", number>>;
  /** How many copies meet along the tile's width and along its height. */
  cells: [number, number];
  /** A regular pattern: how often it recurs along the tile's width and height, or 0 along an axis where it does not. */
  periods?: [number, number];
  /** The tile is laid in these courses, and not scattered. With `periods` of 1 along both axes, it simply repeats. */
  courses?: Courses;
  /** The changes that leave the texture's look as it is, which copies undergo at random. */
  symmetries?: Symmetry[];
  /** The least width of the pieces in which one copy lies over another, in texels. */
  pieceSize: number;
  /** How gradually copies blend, from 0 to 1. */
  softness: number;
  /** Variation slower than the tile: how red, green, blue and roughness change with one standard deviation of it. */
  slow?: [number, number, number, number];
  /** The root mean square slope of the normal map, which coding changes a little and drawing restores. */
  slope?: number;
  /** The tile's occlusion is drawn as `1 + occlusionStrength × (occlusion − 1)`. Default 1. */
  occlusionStrength?: number;
  /** The asset's noise as it was fitted. What has been edited since is applied to the shapes too. */
  fitted?: Fitted;
  /** In a morph: the part of the variance that is this tile's. Default 1. */
  share?: number;
  /** In a morph: the other asset's shapes. */
  other?: Structure;
  /** How many decorrelated images the payload holds. */
  components: number;
  /** Of `size`, `components`, the names of `means`, and `data`. */
  checksum: number;
  /** The payload, in base64. */
  data: string;
  /** Further maps of the tile. A reader that does not know them draws the others as they are. */
  extra?: ExtraPayload;
}

/** A second payload, which continues a structure's first. */
export interface ExtraPayload {
  /** The names of its planes, in its order, and the mean of each. */
  planes: string[];
  means: number[];
  /** How many decorrelated images it adds. */
  components: number;
  /** Of the structure's `size`, and of `components`, `planes` and `data`. */
  checksum: number;
  data: string;
}

export type Symmetry = "mirrorX" | "mirrorY" | "halfTurn" | "transpose";

/** What edits are measured against. */
export interface Fitted {
  outputs: Pick<Outputs, "red" | "green" | "blue">;
  /** Each channel's curve. */
  histograms: number[][];
  /** Each channel's variance in each wavelet subband, in quarter octaves below one. */
  power: number[][];
}

export type FitMethod = "sparse" | "ellipses" | "rings" | "wavelet";

/** How well noise can stand in for the photo. */
export interface Suitability {
  /** From 0 (not at all) to 1. */
  score: number;
  verdict: "good" | "fair" | "poor";
  reason: string;
}

/**
 * The colour transform, extended to the other maps of a material. `height` is in pixels of the photo, and without it
 * relief follows brightness. All others run from 0 to 1, and the colours and the emission are sRGB.
 */
export interface Outputs extends Record<ColorPlane, Output>, Partial<Record<Exclude<OutputName, ColorPlane>, Output>> {
  opacity?: OpacityOutput;
}

export interface OpacityOutput extends Output {
  /** The share of the photo whose opacity is at least 0.02, 1/7, 2/7 and so on to 6/7, and 0.98. */
  coverage?: number[];
}

/** `mean + Σ weights[c] × (value of channel c)`. */
export interface Output {
  mean: number;
  weights: number[];
}

/**
 * One noise. Its bands add up to `n`. With `z = n + Σ mix[k] × (n of channel k)`, of unit variance in a fitted asset,
 * its value is `given.mean(z₀) + given.spread(z₀) × histogram(z)`, where `z₀` is the first channel's `z`.
 * Each curve is a monotone cubic through values at equal steps from z = −4 to 4.
 */
export interface Channel {
  /** Rising. Without it the value is `z`. */
  histogram?: number[];
  /** How this channel follows the first one; ignored on the first. */
  given?: { mean: number[]; spread: number[] };
  /** One weight for each channel; the channel's own is ignored. */
  mix?: number[];
  bands: Band[];
}

/** A set of bands that the spectrum editor handles as one. */
export interface Group {
  name: string;
  /** Its part in the Wold decomposition. */
  type: "stochastic" | "directional" | "periodic";
  muted?: boolean;
}

interface BandBase {
  /** Index into the asset's `groups`. */
  group?: number;
  /** Bands of different streams are independent noises with an impulse budget each. Default 0. */
  stream?: number;
}

/** An amplitude is the standard deviation that its part adds to the channel. */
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
  /** Along `angle`, and across it. */
  bandwidth: [number, number];
  /** In radians, from x towards y. */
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

/** `√2 amplitude cos(2π f·x + phase)`. */
export type Wave = [frequencyX: number, frequencyY: number, amplitude: number, phase: number];

/** Steady cosine waves, for a weave. */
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

/** How freely copies of a tile are laid: anywhere, shifted only along its rows, or as the photo has them. */
export type Layout = "free" | "rows" | "repeat";

/** The rows of a tile that is laid course by course. Lengths count in texels. */
export interface Courses {
  /** They run along the tile's y, and not along its x. */
  upright?: boolean;
  /** Where each course ends, rising up to the tile's size. */
  ends: number[];
  /** For each course, where its stones meet, the clearest joints first. Its copy changes only at the first four. */
  joints: number[][];
  /** How far two copies blend to either side of a joint. */
  blend: number;
  /** How much of the stones' differences in tone is dealt out anew in each copy, from 0 to 1. */
  tone?: number;
  /** How wide the joints are. Those differences leave them out. Default 0. */
  jointWidth?: number;
  /** Noise over the colour that never repeats: its standard deviation as a share of the colour, and its cell along x and y. */
  grain?: [number, number, number];
}
