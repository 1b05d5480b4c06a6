import { meanCosine, meanCosineDecay } from "../math/bessel.js";
import { bisect, integrate, sum, TAU } from "../math/numbers.js";

/** A kernel, and how much of it may be cut off: give either `error` or `threshold`. */
export interface TruncationOptions {
  /** A Gaussian times a ring of waves, or times one cosine. */
  kernel: "isotropic" | "anisotropic";
  /** From 1 to 4. */
  dimensions: number;
  /** The kernel's Gaussian is `exp(−π bandwidth² r²)`. */
  bandwidth: number;
  /** In cycles per unit of length. */
  frequency: number;
  /** The root mean square error of the noise, relative to its standard deviation. */
  error?: number;
  /** The height of the kernel's envelope at the radius, relative to its peak. Quick, for parameters that vary. */
  threshold?: number;
}

const SMALLEST = 1e-12;
/** In units of one over the bandwidth. Here the Gaussian is far below `SMALLEST`. */
const FURTHEST = 3.5;
/** Of the frequency to the bandwidth: the time to integrate grows with it. */
const LARGEST_RATIO = 10_000;

/**
 * The radius at which a Gabor kernel can be cut off, in the units of one over `bandwidth`.
 *
 * @example
 * truncationRadius({ kernel: "isotropic", dimensions: 2, bandwidth: 0.0443528, frequency: 0.0625, error: 0.02 }); // 20.9
 */
export function truncationRadius(options: TruncationOptions): number {
  checkOptions(options);
  const { bandwidth, error, threshold } = options;
  return (error === undefined ? radiusByEnvelope(options, threshold!) : radiusByError(options, error)) / bandwidth;
}

/** Improving Gabor noise, eq. 23, with the factor r^(n−1) of eq. 29. The anisotropic kernel has zero phase. */
function radiusByError({ kernel, dimensions, bandwidth, frequency }: TruncationOptions, error: number): number {
  const ratio = frequency / bandwidth;
  const meanSquare = (x: number): number =>
    kernel === "isotropic" ? meanCosine(dimensions, x) ** 2 : (1 + meanCosine(dimensions, 2 * x)) / 2;
  const density = (radius: number): number =>
    Math.exp(-TAU * radius * radius) * meanSquare(TAU * ratio * radius) * radius ** (dimensions - 1);
  const count = Math.ceil(FURTHEST * (32 + 4 * ratio));
  const step = FURTHEST / count;
  const shells = Array.from({ length: count }, (_, i) => integrate(density, i * step, (i + 1) * step, 4));
  // From the outside in, so that a small error is not lost in rounding.
  let allowed = error * error * sum(shells);
  let shell = count - 1;
  while (shell > 0 && shells[shell] < allowed) allowed -= shells[shell--];
  const outer = (shell + 1) * step;
  return bisect((radius) => integrate(density, radius, outer, 4) - allowed, outer - step, outer);
}

/** Eq. 47 to 53 there. Like eq. 52 it takes a Bessel function's envelope from its asymptote. */
function radiusByEnvelope({ kernel, dimensions, bandwidth, frequency }: TruncationOptions, threshold: number): number {
  const decay = (radius: number): number =>
    kernel === "isotropic" ? Math.min(1, meanCosineDecay(dimensions, (TAU * frequency * radius) / bandwidth)) : 1;
  return bisect((radius) => Math.exp(-Math.PI * radius * radius) * decay(radius) - threshold, 0, FURTHEST, 48);
}

function checkOptions(options: TruncationOptions): void {
  if (typeof options !== "object" || options === null)
    throw new TypeError("truncationRadius takes { kernel, dimensions, bandwidth, frequency, error }");
  const check = (name: keyof TruncationOptions, valid: boolean, expected: string): void => {
    const value = options[name];
    const shown = typeof value === "string" ? JSON.stringify(value.slice(0, 80)) : String(value);
    if (!valid) throw new RangeError(`truncationRadius: ${name} must be ${expected}, not ${shown}`);
  };
  const { kernel, dimensions, bandwidth, frequency, error, threshold } = options;
  check("kernel", kernel === "isotropic" || kernel === "anisotropic", '"isotropic" or "anisotropic"');
  check("dimensions", [1, 2, 3, 4].includes(dimensions), "1, 2, 3 or 4");
  check("bandwidth", Number.isFinite(bandwidth) && bandwidth > 0, "a number above 0");
  const inRange = Number.isFinite(frequency) && frequency >= 0 && frequency <= LARGEST_RATIO * bandwidth;
  check("frequency", inRange, `a number from 0 to ${LARGEST_RATIO} times the bandwidth`);
  if ((error === undefined) === (threshold === undefined))
    throw new RangeError("truncationRadius: give either error or threshold");
  const name = error === undefined ? "threshold" : "error";
  const share = options[name]!;
  check(name, Number.isFinite(share) && share >= SMALLEST && share < 1, `a number from ${SMALLEST} to below 1`);
}
