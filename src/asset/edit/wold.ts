// A basic Wold decomposition of a sparse spectrum (Gabor noise by example, section 8).
import { sum, TAU } from "../../math/numbers.js";
import { powerSpectrum } from "../bands.js";
import { spectralDeviation } from "../kinds/gabor.js";
import type { Band, GaborAsset, Group } from "../types.js";
import { OUTPUT_NAMES } from "../maps.js";
import { isIsotropic, mapAmplitudes, type SpectrumPart } from "./parts.js";

export interface Component {
  type: Group["type"];
  parts: SpectrumPart[];
}

const SIZE = 512;
/**
 * Thresholds for a spectral peak. `width`: the largest ratio of bandwidth to frequency. `excess`: the least ratio of
 * the peak's power to the surrounding power. `skirt`: the distance within which a part of the spectrum still belongs to
 * the peak, as a fraction of the peak's frequency.
 */
const PEAK = { width: 0.3, excess: 3, skirt: 0.06 };
/**
 * Thresholds for periodic patterns. Peaks whose frequencies differ by more than the ratio `gap` form separate patterns,
 * and each pattern must have at least the fraction `share` of the spectrum's frequency-weighted power.
 */
const PATTERN = { gap: 3, share: 0.02 };
/**
 * Thresholds for a ridge, a line of high power through the spectrum's origin. `excess`: the least ratio of the ridge's
 * power to the power in other directions. `reach`: the ridge's half-angle in radians. `share`: the ridge's least
 * fraction of the frequency-weighted power. `most`: the largest number of ridges.
 */
const RIDGE = { excess: 2, reach: 0.4, share: 0.1, most: 3 };

type Density = (x: number, y: number) => number;

/**
 * Sorts spectrum parts into one stochastic component, directional components (ridges through the origin) and periodic
 * components (sharp peaks).
 */
export function decompose(asset: GaborAsset, given: readonly SpectrumPart[]): Component[] {
  const gains = channelGains(asset);
  const density = densityOf(asset, gains);
  // Give higher frequencies more weight. By variance alone, the lowest frequencies would outweigh all the visible fine
  // detail.
  const weigh = (part: SpectrumPart): number => (gains[part.channel] * part.amplitude) ** 2 * Math.sqrt(radiusOf(part));
  const parts = given.map((part) => probeOf(part, asset.channels[part.channel].bands[part.band]));
  const least = PATTERN.share * sum(parts.map(weigh));
  const patterns = splitByScale(parts.filter((part) => isPeak(part, density))).filter(
    (peaks) => sum(peaks.map(weigh)) > least || peaks.some(({ kind }) => kind === "waves"),
  );
  const patternOf = new Map(
    parts.map((part) => [part, patterns.find((peaks) => peaks.some((peak) => belongsToPeak(part, peak)))]),
  );
  const rest = parts.filter((part) => !patternOf.get(part));
  const leaning = rest.filter((part) => isOnRidge(part, density));
  const ridges = gatherRidges(leaning, weigh, RIDGE.share * sum(rest.map(weigh)));
  const onRidges = new Set(ridges.flat());
  const components: Component[] = [
    { type: "stochastic", parts: rest.filter((part) => !onRidges.has(part)) },
    ...ridges.map((ridge): Component => ({ type: "directional", parts: ridge })),
    ...patterns.map((peaks): Component => ({
      type: "periodic",
      parts: parts.filter((part) => patternOf.get(part) === peaks),
    })),
  ];
  return components.filter((component) => component.parts.length > 0);
}

/**
 * Returns a spectrum part, adjusted to the frequency and bandwidth at which it is classified. A long elliptic Gaussian
 * that covers the origin is by itself a ridge (a line of high power), so the ellipse is tested at a point along its
 * long axis instead of at its centre.
 */
function probeOf(part: SpectrumPart, band: Band): SpectrumPart {
  if (band.kind !== "stretched") return part;
  const longest = Math.max(...band.bandwidth);
  const reach = spectralDeviation(longest);
  if (longest < 2 * part.bandwidth || reach < radiusOf(part))
    return { ...part, bandwidth: Math.sqrt(longest * part.bandwidth) };
  const angle = band.angle + (longest === band.bandwidth[0] ? 0 : Math.PI / 2);
  const [[x, y], alongX, alongY] = [part.frequency, reach * Math.cos(angle), reach * Math.sin(angle)];
  const side = x * alongX + y * alongY < 0 ? -1 : 1;
  return { ...part, frequency: [x + side * alongX, y + side * alongY] };
}

function radiusOf({ frequency }: SpectrumPart): number {
  return Math.hypot(...frequency);
}

function angleOf({ frequency: [x, y] }: SpectrumPart): number {
  return Math.atan2(y, x);
}

/**
 * Returns how strongly each channel affects the outputs other than height. A channel with no effect gets a small
 * nonzero gain.
 */
function channelGains({ channels, outputs }: GaborAsset): number[] {
  const shown = OUTPUT_NAMES.filter((name) => name !== "height");
  return channels.map((_, c) => Math.max(1e-3, Math.hypot(...shown.map((name) => outputs[name]?.weights[c] ?? 0))));
}

/**
 * Returns the combined power spectral density of all channels, so that a frequency is classified alike in every
 * channel.
 */
function densityOf({ channels }: GaborAsset, gains: number[]): Density {
  const bands = channels.flatMap((channel, c) => channel.bands.map((band) => mapAmplitudes(band, (a) => gains[c] * a)));
  const { power } = powerSpectrum(bands, SIZE);
  const bin = (along: number): number => Math.round(along * SIZE) & (SIZE - 1);
  return (x, y) => power[bin(y) * SIZE + bin(x)];
}

/** Samples the spectral density at `count` points on a circle, and returns the values in ascending order. */
function around(density: Density, [x, y]: readonly number[], radius: number, count: number): number[] {
  const at = (angle: number): number => density(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
  return Array.from({ length: count }, (_, i) => at((TAU * i) / count)).sort((a, b) => a - b);
}

/**
 * Returns the spectral density at a spectrum part's frequency. It takes the median on a small circle around that
 * frequency, and so ignores any narrower peak at the circle's centre.
 */
function densityAtPart(part: SpectrumPart, density: Density): number {
  return around(density, part.frequency, 0.7 * spectralDeviation(part.bandwidth), 8)[4];
}

function isNarrow(part: SpectrumPart): boolean {
  return !isIsotropic(part) && part.bandwidth <= PEAK.width * radiusOf(part);
}

/**
 * Returns whether a spectrum part lies on a spectral peak or just beside the peak. Real woven cloth is slightly
 * irregular, which spreads some power around each peak.
 */
function belongsToPeak(part: SpectrumPart, peak: SpectrumPart): boolean {
  const [[x, y], [peakX, peakY]] = [part.frequency, peak.frequency];
  const distance = Math.min(Math.hypot(x - peakX, y - peakY), Math.hypot(x + peakX, y + peakY));
  return isNarrow(part) && distance <= spectralDeviation(part.bandwidth) + PEAK.skirt * radiusOf(peak);
}

function isPeak(part: SpectrumPart, density: Density): boolean {
  if (part.kind === "waves") return true;
  if (!isNarrow(part)) return false;
  // A peak must stand out from a circle of 48 samples around it. A ridge (a line of high power) crosses that circle at
  // only two points, so compare with the second highest sample, which rejects ridges.
  const reach = Math.max(5 * spectralDeviation(part.bandwidth), 0.15 * radiusOf(part), 4 / SIZE);
  return densityAtPart(part, density) > PEAK.excess * around(density, part.frequency, reach, 48)[46];
}

function isOnRidge(part: SpectrumPart, density: Density): boolean {
  if (isIsotropic(part) || radiusOf(part) < Math.max(spectralDeviation(part.bandwidth), 1 / SIZE)) return false;
  return densityAtPart(part, density) > RIDGE.excess * around(density, [0, 0], radiusOf(part), 64)[32];
}

/**
 * Greedily groups spectrum parts into ridges (lines through the origin): repeatedly takes the direction with the most
 * weight near it, while that weight exceeds `least`.
 */
function gatherRidges(parts: SpectrumPart[], weigh: (part: SpectrumPart) => number, least: number): SpectrumPart[][] {
  const ridges: SpectrumPart[][] = [];
  const closeness = (part: SpectrumPart, angle: number): number =>
    1 - (Math.sin(angleOf(part) - angle) / Math.sin(RIDGE.reach)) ** 2;
  const angles = Array.from({ length: 90 }, (_, i) => (Math.PI * i) / 90);
  while (ridges.length < RIDGE.most) {
    const votes = angles.map((angle) => sum(parts.map((part) => weigh(part) * Math.max(0, closeness(part, angle)))));
    const most = Math.max(...votes);
    if (most <= least) break;
    const angle = angles[votes.indexOf(most)];
    ridges.push(parts.filter((part) => closeness(part, angle) > 0));
    parts = parts.filter((part) => closeness(part, angle) <= 0);
  }
  return ridges;
}

function splitByScale(peaks: SpectrumPart[]): SpectrumPart[][] {
  const patterns: SpectrumPart[][] = [];
  peaks.sort((a, b) => radiusOf(b) - radiusOf(a));
  peaks.forEach((peak, i) => {
    if (i === 0 || radiusOf(peaks[i - 1]) > PATTERN.gap * radiusOf(peak)) patterns.push([]);
    patterns.at(-1)!.push(peak);
  });
  return patterns;
}
