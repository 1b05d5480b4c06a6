// A stream is an independent noise within an asset. A stream's pattern depends on the relative amplitudes of its bands,
// but not on their overall gain. So to avoid flicker, a morph only fades whole streams in and out, with weights whose
// squares sum to one.
import { hash } from "../../../math/hash.js";
import { lerp, sum } from "../../../math/numbers.js";
import { LIMITS } from "../../limits.js";
import type { Band } from "../../types.js";
import { mapAmplitudes, partsOf } from "../parts.js";
import { PART_LIMITS, asChannels, fits, countParts, type Spectra, keepStrongest } from "./room.js";
import { blendWaves } from "./waves.js";

/**
 * The smallest variance factor of a stream (an independent noise) that is faded out. A stream at exactly zero would
 * give up its share of the kernel impulses to the other streams, and so change the other streams' patterns.
 */
const MIN_VARIANCE = 1e-8;

/** Returns bands whose power spectrum is `(1 − t) a + t b`. `a` and `b` must have the same number of channels. */
export function blendSpectra(a: Spectra, b: Spectra, t: number): Spectra {
  const isValid = (spectra: Spectra): boolean =>
    streamsOf(spectra).length <= LIMITS.streams && fits(countParts(spectra), PART_LIMITS);
  if (isValid(crossFade(a, b, 0.25)) && isValid(crossFade(a, b, 0.75))) return crossFade(a, b, t);
  // The full cross-fade exceeds the format's limits, so reduce each asset to one stream (independent noise), and to
  // half the allowed number of Gaussians, waves and bands.
  const first = streamsOf(a)[0] ?? 0;
  const second = streamsOf(b).find((stream) => stream !== first) ?? first ^ 1;
  const half = PART_LIMITS.map((limit) => limit / 2);
  return crossFade(keepStrongest(faded(a, 1, first), half), keepStrongest(faded(b, 1, second), half), t);
}

function crossFade(a: Spectra, b: Spectra, t: number): Spectra {
  const streams = new Set([...streamsOf(a), ...streamsOf(b)]);
  const byStream = [...streams].flatMap((stream): Spectra[] => {
    const [from, to] = [noiseIn(a, stream), noiseIn(b, stream)];
    if (from.flat().length === 0 || to.flat().length === 0) return [faded(from, 1 - t), faded(to, t)];
    const ratio = varianceRatio(from, to);
    if (ratio !== undefined) return [faded(from, lerp(1, ratio, t))];
    // Both assets use this stream (independent noise) with different spectra, and one stream cannot hold two patterns.
    // So `from` fades into a spare stream that has the average spectrum, and the spare stream then fades into `to`.
    let spare = stream;
    while (streams.has(spare)) spare = hash(spare + streams.size) >>> 8;
    streams.add(spare);
    const end = Math.abs(2 * t - 1);
    return [faded(t < 0.5 ? from : to, end), faded(combineSteps(from, to), (1 - end) / 2, spare)];
  });
  return a.map((bands, c) => [...byStream.flatMap((stream) => stream[c]), ...blendWaves(bands, b[c], t)]);
}

/**
 * Concatenates the bands of `a` and `b`, dropping the weakest Gaussians and bands if the result plus either input would
 * exceed the format's limits.
 */
function combineSteps(a: Spectra, b: Spectra): Spectra {
  const [first, second] = [a, b].map(countParts);
  const limits = PART_LIMITS.map((limit, i) => Math.max(limit / 2, limit - Math.max(first[i], second[i])));
  return keepStrongest(
    a.map((bands, c) => [...bands, ...b[c]]),
    limits,
  );
}

function streamsOf(spectra: Spectra): number[] {
  return [...new Set(spectra.flat().map((band) => band.stream ?? 0))];
}

function noiseIn(spectra: Spectra, stream: number): Spectra {
  return spectra.map((bands) => bands.filter((band) => band.kind !== "waves" && (band.stream ?? 0) === stream));
}

function faded(spectra: Spectra, variance: number, stream?: number): Spectra {
  const gain = Math.sqrt(Math.max(MIN_VARIANCE, variance));
  const fade = (band: Band): Band => mapAmplitudes(band, (amplitude) => Math.min(1000, gain * amplitude));
  return spectra.map((bands) => bands.map((band) => fade(stream === undefined ? band : { ...band, stream })));
}

/**
 * Returns the variance of `to` over the variance of `from` if the two spectra differ only by that factor, and otherwise
 * undefined. The bands' groups are ignored.
 */
function varianceRatio(from: Spectra, to: Spectra): number | undefined {
  const [first, second] = [from, to].map(variancesByShape);
  const ratio = sum(second.values()) / sum(first.values());
  const agrees = ([shape, variance]: [string, number]): boolean =>
    Math.abs((second.get(shape) ?? NaN) - ratio * variance) <= 1e-9 * ratio * variance;
  return Number.isFinite(ratio) && first.size === second.size && [...first].every(agrees) ? ratio : undefined;
}

function variancesByShape(spectra: Spectra): Map<string, number> {
  const variances = new Map<string, number>();
  for (const part of partsOf(asChannels(spectra))) {
    const band = spectra[part.channel][part.band];
    const envelope = band.kind === "stretched" ? [band.bandwidth, band.angle] : part.bandwidth;
    const shape = `${[part.channel, part.kind, part.frequency, envelope]}`;
    variances.set(shape, (variances.get(shape) ?? 0) + part.amplitude ** 2);
  }
  return variances;
}
