import { isotropicKernel, type KernelProfile } from "../../../math/isotropic-kernel.js";
import { bisect, TAU } from "../../../math/numbers.js";
import { taper } from "../envelope.js";

/** A truncated and tapered isotropic kernel. Except for `radius` itself, lengths are in units of that radius. */
export interface Cut {
  radius: number;
  /**
   * The falloff of the kernel's Gaussian. It is slightly less than the untruncated kernel's falloff, to compensate for
   * the taper that fades the kernel out at its rim.
   */
  falloff: number;
  /** The integral of the squared kernel. */
  energy: number;
  error: number;
}

/** The radius beyond which a kernel has no significant energy, and the largest taper radius, in 1 / bandwidth. */
const [ENERGY_RADIUS, MAX_RADIUS] = [1.75, 3];
const MAX_SHELLS = 1000;
/** Four sample offsets with zero mean and unit variance, which stand in for the kernels' random jitter. */
const JITTER_SAMPLES = [-1.323, -0.5, 0.5, 1.323];

/**
 * Returns the smallest truncated kernel whose noise, at equal variance, is within `error` of the full kernel's noise
 * (Improving Gabor noise, eq. 23). The taper is centred on the lattice node, while the kernel is offset by up to half
 * of `jitter` along each axis. A jittered kernel therefore covers no more points than a kernel centred on its node.
 */
export function cutFor(shape: KernelProfile, dimensions: number, error: number, jitter = 0): Cut {
  const count = Math.ceil(Math.min(MAX_SHELLS, 40 + (20 * shape.frequency) / shape.bandwidth));
  const step = ENERGY_RADIUS / shape.bandwidth / count;
  const deviation = jitter / Math.sqrt(12);
  const samples = Array.from({ length: count }, (_, i) => {
    // If there are too few radial samples to resolve a narrow-band kernel's waves, jitter the samples to avoid
    // aliasing.
    const distance = step * (i + (count < MAX_SHELLS ? 0.5 : (i * i * Math.SQRT2) % 1));
    const volume = (TAU * (dimensions - 1) * distance ** (dimensions - 1) * step) / JITTER_SAMPLES.length;
    const energy = volume * isotropicKernel(shape, dimensions, distance) ** 2;
    const fromNode = (nudge: number): number => (distance + nudge * deviation) ** 2 + (dimensions - 1) * deviation ** 2;
    return JITTER_SAMPLES.map((nudge) => ({ energy, square: distance ** 2, nodeSquare: fromNode(nudge) }));
  }).flat();
  type Read = (sample: (typeof samples)[number]) => number;
  const total = (read: Read): number => samples.reduce((all, sample) => all + sample.energy * read(sample), 0);
  const whole = total(() => 1);
  const mean = total(({ square }) => square) / whole;
  const spread = total(({ square }) => (square - mean) ** 2);
  const steepness = Math.PI * shape.bandwidth ** 2;

  const cutAt = (radius: number): Cut => {
    const tapered: Read = ({ nodeSquare }) => taper(Math.min(1, nodeSquare / radius ** 2));
    // Remove the taper's linear trend in r² from the Gaussian's falloff, so that the spectrum keeps its width.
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
  return cutAt(bisect((radius) => cutAt(radius).error - error, 0, MAX_RADIUS / shape.bandwidth, 12));
}
