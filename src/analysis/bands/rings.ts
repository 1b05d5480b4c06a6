import { ringProfile } from "../../asset/kinds/ring.js";
import type { Band, RingBand } from "../../asset/types.js";
import { clamp, sum } from "../../math/numbers.js";
import type { Steps } from "../../math/steps.js";
import { toDigits } from "../rounding.js";
import { Goal } from "./compact/goal.js";
import { ALIASES, RADIAL_QUADRATURE, layOutSectors } from "./compact/sectors.js";
import { selectBands } from "./compact/select.js";
import type { ChannelSpectrum, FitContext } from "./fit.js";

const DIRECTIONS = 4;
/**
 * The maximum number of ring bands. Drawing each band takes about a dozen kernel evaluations per pixel, at the default
 * value of the `impulses` option.
 */
const MAX_RINGS = 5;
const WIDEST = 0.9;
/**
 * The maximum ratio of a ring's frequency to its bandwidth. With a narrower bandwidth, single kernels are visible as
 * concentric circles unless many overlap.
 */
const SHARPEST = 1.5;

/** Fits the photo's radial spectrum with a sum of isotropic kernels (Improving Gabor noise, section III). */
export function* fitRings(spectra: ChannelSpectrum[], { room }: FitContext): Steps<Band[][]> {
  const { size } = spectra[0];
  const sectors = layOutSectors(size, DIRECTIONS);
  yield 0;
  const goals = spectra.map((spectrum) => new Goal(spectrum, sectors));
  const ringOf = (width: number, frequency: number): RingBand => {
    const bandwidth = toDigits(clamp(width, 3 / size, WIDEST), 2);
    const highest = Math.min(0.5, SHARPEST * bandwidth);
    return { kind: "ring", bandwidth, frequency: toDigits(clamp(frequency, 0, highest), 2), amplitude: 1 };
  };
  const radii = sectors.list.map(({ x, y }) => ALIASES.map(([right, down]) => Math.hypot(x + right, y + down)));
  const family = {
    candidates: Array.from({ length: Math.log2(size) - 2 }, (_, i) => ringOf(0.6 / 2 ** i, 0.3 / 2 ** i)),
    most: MAX_RINGS,
    densities(ring: RingBand) {
      const profile = ringProfile(ring);
      const across = (radius: number): number =>
        sum(RADIAL_QUADRATURE.map(([depth, weight]) => weight * profile(depth * radius)));
      return Float64Array.from(radii, (aliases) => sum(aliases.map(across)));
    },
    neighbours: ({ bandwidth, frequency }: RingBand, step: number) =>
      [step, -step].flatMap((by) => [
        ringOf(bandwidth * 2 ** by, frequency * 2 ** by),
        ringOf(bandwidth * 2 ** by, frequency),
        ringOf(bandwidth, frequency + 0.5 * by * bandwidth),
      ]),
  };
  return yield* selectBands(family, goals, sectors, room);
}
