import type { PowerGrid } from "../../asset/kinds/kind.js";
import type { Wave } from "../../asset/types.js";
import { sum, TAU } from "../../math/numbers.js";
import { meanOf } from "../../math/statistics.js";
import type { Steps } from "../../math/steps.js";
import { toDecimals } from "../rounding.js";
import type { Windows } from "../windows/place-windows.js";
import { cutOut, excessOf, findPeaks, frequencyOf, type Peak } from "./peaks.js";

type Pair = [number, number];

/**
 * A square of pixels in the photo's first measurement window, in which a wave's local amplitude and phase are measured.
 */
interface Patch {
  left: number;
  top: number;
  side: number;
}

const PATCHES_A_SIDE = 6;
/**
 * The maximum E[a⁴] / E[a²]² of a peak's local amplitude a for the peak to be extracted as a cosine wave. A pure wave
 * gives 1, and Gaussian noise gives 2.
 */
const MAX_UNSTEADY = 1.6;
/**
 * Wave frequencies are rounded to this step. Waves are drawn with a frequency resolution of 1/16384, so half of a
 * rounded frequency is exact too.
 */
const FREQUENCY_STEP = 1 / 4096;
/** In channels after the first, a wave with less than this fraction of the variance is dropped to save bytes. */
const MIN_MINOR_SHARE = 0.01;

/**
 * Turns the sharp, steady peaks of the first spectrum into cosine waves in every channel, and removes them from the
 * spectra. Even narrow-band noise varies in amplitude, so a weave drawn with noise would fade in patches.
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
    if (unsteadiness < MAX_UNSTEADY) steady.push({ peak, frequency, patches, powers });
    if (steady.length === most) break;
  }
  if (steady.length === 0) return spectra.map(() => []);

  // Threads wander, so phases are only consistent locally. Measure the phases of all the waves in the patch where the
  // weave is strongest.
  const clarity = steady[0].patches.map((_, p) => sum(steady.map(({ powers }) => Math.sqrt(powers[p]))));
  const patch = steady[0].patches[clarity.indexOf(Math.max(...clarity))];
  const frequencies: Pair[] = [];
  for (const { peak, frequency } of steady)
    frequencies.push(snapToHarmonic(frequency, frequencies, peak.radius / first.size / 3));
  return spectra.map((spectrum, c) =>
    steady.flatMap(({ peak }, i): Wave[] => {
      if (excessOf(spectrum, peak) <= (c > 0 ? MIN_MINOR_SHARE : 0)) return [];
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

/**
 * Returns one frequency's complex amplitude in a Hann-windowed patch, with its phase relative to the photo's corner.
 */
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

/**
 * Snaps a frequency to a nearby sum or difference of stronger frequencies, or to half of such a sum, since a slightly
 * detuned harmonic causes beats. If none is near, rounds the frequency to `FREQUENCY_STEP`.
 */
function snapToHarmonic(frequency: Pair, stronger: Pair[], tolerance: number): Pair {
  const terms: Pair[] = [[0, 0], ...stronger, ...stronger.map(([x, y]): Pair => [-x, -y])];
  const distance = ([x, y]: Pair): number => Math.hypot(x - frequency[0], y - frequency[1]);
  for (const share of [1, 0.5]) {
    const sums = terms.flatMap((a) => terms.map((b): Pair => [share * (a[0] + b[0]), share * (a[1] + b[1])]));
    const nearest = sums.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    if (distance(nearest) < tolerance) return nearest;
  }
  return frequency.map((along) => Math.round(along / FREQUENCY_STEP) * FREQUENCY_STEP) as Pair;
}
