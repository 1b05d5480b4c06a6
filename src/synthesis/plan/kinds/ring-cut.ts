import { isotropicKernel, type KernelProfile } from "../../../math/isotropic-kernel.js";
import { bisect, TAU } from "../../../math/numbers.js";
import { taper } from "../envelope.js";

/** An isotropic kernel as it is evaluated. But for `radius`, lengths count in that radius. */
export interface Cut {
  radius: number;
  /** Of its Gaussian: a little less than the band's, to make up for the taper. */
  falloff: number;
  /** The integral of its square. */
  energy: number;
  error: number;
}

/** In units of one over the bandwidth: where a kernel's energy ends, and the furthest that its taper may. */
const [ENERGY_ENDS, FURTHEST] = [1.75, 3];
const MOST_SHELLS = 1000;
/** Four points with the mean and variance of a jitter of unit deviation. */
const NUDGES = [-1.323, -0.5, 0.5, 1.323];

/**
 * The smallest kernel whose noise, at equal variance, is within `error` of the uncut kernel's (Improving Gabor noise,
 * eq. 23). The taper is centred on the lattice node, and the kernel up to half of `jitter` from it along each axis:
 * that way a jittered kernel is visited by no more points than one that sits on its node.
 */
export function cutFor(shape: KernelProfile, dimensions: number, error: number, jitter = 0): Cut {
  const count = Math.ceil(Math.min(MOST_SHELLS, 40 + (20 * shape.frequency) / shape.bandwidth));
  const step = ENERGY_ENDS / shape.bandwidth / count;
  const deviation = jitter / Math.sqrt(12);
  const samples = Array.from({ length: count }, (_, i) => {
    // Too few shells for the waves of a very sharp kernel must not fall into step with them.
    const distance = step * (i + (count < MOST_SHELLS ? 0.5 : (i * i * Math.SQRT2) % 1));
    const volume = (TAU * (dimensions - 1) * distance ** (dimensions - 1) * step) / NUDGES.length;
    const energy = volume * isotropicKernel(shape, dimensions, distance) ** 2;
    const fromNode = (nudge: number): number => (distance + nudge * deviation) ** 2 + (dimensions - 1) * deviation ** 2;
    return NUDGES.map((nudge) => ({ energy, square: distance ** 2, nodeSquare: fromNode(nudge) }));
  }).flat();
  type Read = (sample: (typeof samples)[number]) => number;
  const total = (read: Read): number => samples.reduce((all, sample) => all + sample.energy * read(sample), 0);
  const whole = total(() => 1);
  const mean = total(({ square }) => square) / whole;
  const spread = total(({ square }) => (square - mean) ** 2);
  const steepness = Math.PI * shape.bandwidth ** 2;

  const cutAt = (radius: number): Cut => {
    const tapered: Read = ({ nodeSquare }) => taper(Math.min(1, nodeSquare / radius ** 2));
    // The straight part of the taper, by the squared distance, goes to the Gaussian: the spectrum keeps its width.
    const eased = Math.min(steepness / 2, total((sample) => tapered(sample) * (mean - sample.square)) / spread);
    const gain: Read = (sample) => tapered(sample) * Math.exp(eased * sample.square);
    const energy = total((sample) => gain(sample) ** 2);
    return {
      radius,
      falloff: (steepness - eased) * radius ** 2,
      energy: energy / radius ** dimensions,
      error: Math.sqrt(Math.max(0, 2 - (2 * total(gain)) / Math.sqrt(energy * whole || 1))),
    };
  };
  return cutAt(bisect((radius) => cutAt(radius).error - error, 0, FURTHEST / shape.bandwidth, 12));
}
