// A stream's pattern depends on how strong its bands are against each other, and not on their common gain. So a
// morph only ever fades whole streams in and out, by weights whose squares sum to one, and nothing flickers.
import { hash } from "../../../math/hash.js";
import { lerp, sum } from "../../../math/numbers.js";
import { LIMITS } from "../../limits.js";
import type { Band } from "../../types.js";
import { mapAmplitudes, partsOf } from "../parts.js";
import { ALL_ROOM, asChannels, fits, roomTakenBy, type Spectra, thinned } from "./room.js";
import { blendWaves } from "./waves.js";

/** A stream that fell silent would leave its impulses to the others, and change their patterns. */
const FAINTEST = 1e-8;

/** Bands whose power spectrum is `(1 − t) a + t b`. Both have the same number of channels. */
export function blendSpectra(a: Spectra, b: Spectra, t: number): Spectra {
  const isValid = (spectra: Spectra): boolean =>
    streamsOf(spectra).length <= LIMITS.streams && fits(roomTakenBy(spectra), ALL_ROOM);
  if (isValid(crossFade(a, b, 0.25)) && isValid(crossFade(a, b, 0.75))) return crossFade(a, b, t);
  // Each makes do with half the room, and one stream.
  const first = streamsOf(a)[0] ?? 0;
  const second = streamsOf(b).find((stream) => stream !== first) ?? first ^ 1;
  const half = ALL_ROOM.map((limit) => limit / 2);
  return crossFade(thinned(faded(a, 1, first), half), thinned(faded(b, 1, second), half), t);
}

function crossFade(a: Spectra, b: Spectra, t: number): Spectra {
  const streams = new Set([...streamsOf(a), ...streamsOf(b)]);
  const byStream = [...streams].flatMap((stream): Spectra[] => {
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
    return [faded(t < 0.5 ? from : to, end), faded(together(from, to), (1 - end) / 2, spare)];
  });
  return a.map((bands, c) => [...byStream.flatMap((stream) => stream[c]), ...blendWaves(bands, b[c], t)]);
}

/** Both, less their weakest parts if those would not fit beside either. */
function together(a: Spectra, b: Spectra): Spectra {
  const [first, second] = [a, b].map(roomTakenBy);
  const room = ALL_ROOM.map((limit, i) => Math.max(limit / 2, limit - Math.max(first[i], second[i])));
  return thinned(
    a.map((bands, c) => [...bands, ...b[c]]),
    room,
  );
}

function streamsOf(spectra: Spectra): number[] {
  return [...new Set(spectra.flat().map((band) => band.stream ?? 0))];
}

function noiseIn(spectra: Spectra, stream: number): Spectra {
  return spectra.map((bands) => bands.filter((band) => band.kind !== "waves" && (band.stream ?? 0) === stream));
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
  for (const part of partsOf(asChannels(spectra))) {
    const band = spectra[part.channel][part.band];
    const envelope = band.kind === "stretched" ? [band.bandwidth, band.angle] : part.bandwidth;
    const shape = `${[part.channel, part.kind, part.frequency, envelope]}`;
    variances.set(shape, (variances.get(shape) ?? 0) + part.amplitude ** 2);
  }
  return variances;
}
