// A stream's pattern depends on how strong its bands are against each other, and not on their common gain. So a
// morph only ever fades whole streams in and out, by weights whose squares sum to one, and nothing flickers.
import { hash } from "../../../math/hash.js";
import { lerp, sum } from "../../../math/numbers.js";
import type { Band, GaborAsset } from "../../types.js";
import { mapAmplitudes, partsOf } from "../parts.js";
import { bandsOf } from "../sharing.js";
import { blendWaves } from "./waves.js";

/** Bands by channel. */
type Spectra = Band[][];

/** A stream that fell silent would leave its impulses to the others, and change their patterns. */
const FAINTEST = 1e-8;

export function streamsOf(asset: GaborAsset): number[] {
  return [...new Set(bandsOf(asset).map((band) => band.stream ?? 0))];
}

/** Bands whose power spectrum is `(1 − t) a + t b`. Both assets have the same number of channels. */
export function blendSpectra(a: GaborAsset, b: GaborAsset, t: number): Spectra {
  const streams = new Set([...streamsOf(a), ...streamsOf(b)]);
  const layers = [...streams].flatMap((stream): Spectra[] => {
    const [from, to] = [noiseIn(a, stream), noiseIn(b, stream)];
    if (from.flat().length === 0 || to.flat().length === 0) return [faded(from, 1 - t), faded(to, t)];
    const ratio = varianceRatio(from, to);
    if (ratio !== undefined) return [faded(from, lerp(1, ratio, t))];
    // One stream cannot hold two patterns. So the first fades to a spare stream with the spectrum of halfway,
    // and that to the second.
    let spare = stream;
    while (streams.has(spare)) spare = hash(spare + streams.size) >>> 8;
    streams.add(spare);
    const end = Math.abs(2 * t - 1);
    const halfway = [from, to].map((spectra) => faded(spectra, (1 - end) / 2, spare));
    return [faded(t < 0.5 ? from : to, end), ...halfway];
  });
  return a.channels.map((channel, c) => [
    ...layers.flatMap((layer) => layer[c]),
    ...blendWaves(channel.bands, b.channels[c].bands, t),
  ]);
}

function noiseIn({ channels }: GaborAsset, stream: number): Spectra {
  return channels.map(({ bands }) => bands.filter((band) => band.kind !== "waves" && (band.stream ?? 0) === stream));
}

function faded(spectra: Spectra, variance: number, stream?: number): Spectra {
  const gain = Math.sqrt(Math.max(FAINTEST, variance));
  const fade = (band: Band): Band => mapAmplitudes(band, (amplitude) => Math.min(1000, gain * amplitude));
  return spectra.map((bands) => bands.map((band) => fade(stream === undefined ? band : { ...band, stream })));
}

/** How much more variance `to` has than `from`, if they differ in nothing else, however they are split into groups. */
function varianceRatio(from: Spectra, to: Spectra): number | undefined {
  const [first, second] = [from, to].map(variancesByShape);
  const ratio = sum(second.values()) / sum(first.values());
  const agrees = ([shape, variance]: [string, number]): boolean =>
    Math.abs((second.get(shape) ?? NaN) - ratio * variance) <= 1e-9 * ratio * variance;
  return Number.isFinite(ratio) && first.size === second.size && [...first].every(agrees) ? ratio : undefined;
}

function variancesByShape(spectra: Spectra): Map<string, number> {
  const variances = new Map<string, number>();
  for (const part of partsOf({ channels: spectra.map((bands) => ({ bands })) })) {
    const band = spectra[part.channel][part.band];
    const envelope = band.kind === "stretched" ? [band.bandwidth, band.angle] : part.bandwidth;
    const shape = `${[part.channel, part.kind, part.frequency, envelope]}`;
    variances.set(shape, (variances.get(shape) ?? 0) + part.amplitude ** 2);
  }
  return variances;
}
