import type { Band, GaborAsset } from "../types.js";

export type Frequency = [x: number, y: number];

/** The smallest unit of a spectrum that can be put in a group: one Gaussian, wave, ellipse, ring or wavelet octave. */
export interface SpectrumPart {
  kind: Band["kind"];
  channel: number;
  /** Index into the channel's bands. */
  band: number;
  /** Index into the band's Gaussians or waves; 0 for the other kinds. */
  index: number;
  group?: number;
  /**
   * The part's centre frequency f. A spectrum is symmetric, so the part also lies at −f. A ring or a wavelet octave has
   * f = `[radius, 0]`.
   */
  frequency: Frequency;
  /** The part's bandwidth. It is 0 for a wave, and the smaller of the two bandwidths for an ellipse. */
  bandwidth: number;
  amplitude: number;
}

/** The centre frequency of a wavelet octave, in cycles per `spacing` pixels. */
export const OCTAVE_MIDDLE = 0.375;

type Shape = Pick<SpectrumPart, "frequency" | "bandwidth" | "amplitude">;

function shapesOf(band: Band): Shape[] {
  switch (band.kind) {
    case "gabor":
      return band.gaussians.map(([x, y, amplitude]) => ({ frequency: [x, y], bandwidth: band.bandwidth, amplitude }));
    case "waves":
      return band.waves.map(([x, y, amplitude]) => ({ frequency: [x, y], bandwidth: 0, amplitude }));
    case "stretched":
      return [{ frequency: [...band.frequency], bandwidth: Math.min(...band.bandwidth), amplitude: band.amplitude }];
    case "ring":
      return [{ frequency: [band.frequency, 0], bandwidth: band.bandwidth, amplitude: band.amplitude }];
    case "wavelet": {
      const middle = OCTAVE_MIDDLE / band.spacing;
      return [{ frequency: [middle, 0], bandwidth: middle, amplitude: band.amplitude }];
    }
  }
}

function partsOfBand(source: Band, channel: number, band: number): SpectrumPart[] {
  return shapesOf(source).map((shape, index) => {
    return { kind: source.kind, channel, band, index, group: source.group, ...shape };
  });
}

export function partsOf({ channels }: Pick<GaborAsset, "channels">): SpectrumPart[] {
  return channels.flatMap(({ bands }, channel) => bands.flatMap((band, b) => partsOfBand(band, channel, b)));
}

/** Returns a key that identifies a spectrum part within its asset. */
export function keyOf({ channel, band, index }: SpectrumPart): string {
  return `${channel} ${band} ${index}`;
}

export function isIsotropic({ kind }: Pick<Band, "kind">): boolean {
  return kind === "ring" || kind === "wavelet";
}

/** Returns the asset with each band replaced by the band or list of bands that `replace` returns. */
export function mapBands(
  asset: GaborAsset,
  replace: (band: Band, channel: number, index: number) => Band | Band[],
): GaborAsset {
  const channels = asset.channels.map((channel, c) => {
    return { ...channel, bands: channel.bands.flatMap((band, b) => replace(band, c, b)) };
  });
  return { ...asset, channels };
}

/** Returns the band with only the Gaussians or waves at `indices`. Bands of other kinds are returned unchanged. */
function withParts(band: Band, indices: number[]): Band {
  if (band.kind === "gabor") return { ...band, gaussians: indices.map((i) => band.gaussians[i]) };
  return band.kind === "waves" ? { ...band, waves: indices.map((i) => band.waves[i]) } : band;
}

/**
 * A callback that returns the group index for a spectrum part: `undefined` for no group, or `null` to drop the part.
 */
type GroupOf = (part: SpectrumPart) => number | undefined | null;

export function splitBand(band: Band, channel: number, index: number, groupOf: GroupOf): Band[] {
  const groups = partsOfBand(band, channel, index).map(groupOf);
  if (groups.every((group) => group === band.group)) return [band];
  const kept = [...new Set(groups)].filter((group) => group !== null);
  return kept.map((group) => {
    const indices = [...groups.keys()].filter((i) => groups[i] === group);
    return inGroup(withParts(band, indices), group);
  });
}

export function assignParts(asset: GaborAsset, groupOf: GroupOf): GaborAsset {
  return mapBands(asset, (band, channel, index) => splitBand(band, channel, index, groupOf));
}

export function inGroup<B extends Band>(band: B, group: number | undefined): B {
  const copy = { ...band, group };
  if (group === undefined) delete copy.group;
  return copy;
}

/** Returns a copy of the band with `change` applied to each of its amplitudes. */
export function mapAmplitudes(band: Band, change: (amplitude: number) => number): Band {
  if (band.kind === "gabor") return { ...band, gaussians: band.gaussians.map(([x, y, a]) => [x, y, change(a)]) };
  if (band.kind === "waves") return { ...band, waves: band.waves.map(([x, y, a, phase]) => [x, y, change(a), phase]) };
  return { ...band, amplitude: change(band.amplitude) };
}
