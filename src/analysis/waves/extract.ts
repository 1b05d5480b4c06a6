import type { PowerGrid } from "../../asset/kinds/kind.js";
import type { Wave } from "../../asset/types.js";
import { sum, TAU } from "../../math/numbers.js";
import { meanOf } from "../../math/statistics.js";
import type { Steps } from "../../math/steps.js";
import { toDecimals } from "../rounding.js";
import type { Windows } from "../windows/place-windows.js";
import { cutOut, excessOf, findPeaks, frequencyOf, type Peak } from "./peaks.js";

type Pair = [number, number];

/** A square in the first window. */
interface Patch {
  left: number;
  top: number;
  side: number;
}

const PATCHES_A_SIDE = 6;
/** The fourth moment of a wave's local amplitude over its squared second: 1 if it is steady, 2 if it is noise. */
const MOST_UNSTEADY = 1.6;
/** Evaluation keeps frequencies to 1/16384. A coarser step leaves their halves exact too. */
const FREQUENCY_STEP = 1 / 4096;
/** A minor channel's wave below this share of its variance is not worth its bytes. */
const LEAST_MINOR_SHARE = 0.01;

/**
 * Turns the sharp, steady peaks of the first spectrum into waves in every channel, and takes them out of the spectra.
 * Even a narrow Gaussian is noise, whose strength wanders: a weave made of it fades in patches.
 */
export function* extractWaves(
  planes: Float32Array[],
  spectra: PowerGrid[],
  windows: Windows,
  most: number,
): Steps<Wave[][]> {
  const [first] = spectra;
  const shorter = Math.min(windows.width, windows.height);
  const steady: { peak: Peak; frequency: Pair; patches: Patch[]; powers: number[] }[] = [];
  for (const peak of first && most > 0 ? findPeaks(first, first.size / shorter).slice(0, 2 * most) : []) {
    yield 0;
    const frequency = frequencyOf(first, peak);
    const patches = patchesFor(Math.min(shorter / 2, Math.round((0.7 * first.size) / peak.radius), 128), windows);
    const powers = patches.map((patch) => Math.hypot(...localWave(planes[0], windows, patch, frequency)) ** 2);
    const unsteadiness = meanOf(powers.map((power) => power ** 2)) / meanOf(powers) ** 2;
    if (unsteadiness < MOST_UNSTEADY) steady.push({ peak, frequency, patches, powers });
    if (steady.length === most) break;
  }
  if (steady.length === 0) return spectra.map(() => []);

  // Threads wander, so phases only agree locally: all are measured in one patch, where the weave is clearest.
  const clarity = steady[0].patches.map((_, p) => sum(steady.map(({ powers }) => Math.sqrt(powers[p]))));
  const patch = steady[0].patches[clarity.indexOf(Math.max(...clarity))];
  const frequencies: Pair[] = [];
  for (const { peak, frequency } of steady)
    frequencies.push(inStep(frequency, frequencies, peak.radius / first.size / 3));
  return spectra.map((spectrum, c) =>
    steady.flatMap(({ peak }, i): Wave[] => {
      if (excessOf(spectrum, peak) <= (c > 0 ? LEAST_MINOR_SHARE : 0)) return [];
      const excess = cutOut(spectrum, peak);
      const [real, imaginary] = localWave(planes[c], windows, patch, frequencies[i]);
      const [x, y] = frequencies[i].map((along) => toDecimals(along, 5));
      return [[x, y, Math.sqrt(excess), toDecimals(Math.atan2(imaginary, real), 2)]];
    }),
  );
}

function patchesFor(side: number, { width, height }: Windows): Patch[] {
  const start = (i: number, extent: number): number => Math.round((i * (extent - side)) / (PATCHES_A_SIDE - 1));
  return Array.from({ length: PATCHES_A_SIDE ** 2 }, (_, i) => ({
    left: start(i % PATCHES_A_SIDE, width),
    top: start(Math.floor(i / PATCHES_A_SIDE), height),
    side,
  }));
}

/** The complex amplitude of one frequency under a Hann window, with its phase counted from the photo's corner. */
function localWave(plane: Float32Array, windows: Windows, { left, top, side }: Patch, [fx, fy]: Pair): Pair {
  const { width, corners, mask } = windows;
  const tapered = (frequency: number, from: number, wave: (angle: number) => number): Float64Array =>
    new Float64Array(side).map(
      (_, i) => Math.sin((Math.PI * (i + 0.5)) / side) ** 2 * wave(-TAU * frequency * (from + i + 0.5)),
    );
  const [cosX, sinX] = [Math.cos, Math.sin].map((wave) => tapered(fx, corners[0][0] + left, wave));
  const [cosY, sinY] = [Math.cos, Math.sin].map((wave) => tapered(fy, corners[0][1] + top, wave));
  let [real, imaginary] = [0, 0];
  for (let y = 0; y < side; y++) {
    let [even, odd] = [0, 0];
    for (let x = 0, at = (top + y) * width + left; x < side; x++, at++) {
      if (mask && !mask[at]) continue;
      even += plane[at] * cosX[x];
      odd += plane[at] * sinX[x];
    }
    real += even * cosY[y] - odd * sinY[y];
    imaginary += even * sinY[y] + odd * cosY[y];
  }
  return [real / side ** 2, imaginary / side ** 2];
}

/** A harmonic that is slightly off beats against the others, so it is moved onto their sum or half of it. */
function inStep(frequency: Pair, stronger: Pair[], tolerance: number): Pair {
  const terms: Pair[] = [[0, 0], ...stronger, ...stronger.map(([x, y]): Pair => [-x, -y])];
  const distance = ([x, y]: Pair): number => Math.hypot(x - frequency[0], y - frequency[1]);
  for (const share of [1, 0.5]) {
    const sums = terms.flatMap((a) => terms.map((b): Pair => [share * (a[0] + b[0]), share * (a[1] + b[1])]));
    const nearest = sums.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    if (distance(nearest) < tolerance) return nearest;
  }
  return frequency.map((along) => Math.round(along / FREQUENCY_STEP) * FREQUENCY_STEP) as Pair;
}
