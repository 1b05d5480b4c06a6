import { meanCosine, meanCosineDecay } from "../math/bessel.js";
import { bisect, integrate, sum, TAU } from "../math/numbers.js";

/** Describes a Gabor kernel and how much of its tail may be cut off. Give either `error` or `threshold`. */
export interface TruncationOptions {
  /** The kernel's type: a Gaussian times concentric waves (isotropic), or times a single cosine (anisotropic). */
  kernel: "isotropic" | "anisotropic";
  /** The number of dimensions of the noise, from 1 to 4. */
  dimensions: number;
  /** The kernel's bandwidth, which defines its Gaussian envelope `exp(−π bandwidth² r²)`. */
  bandwidth: number;
  /** The frequency of the kernel's waves, in cycles per unit of length. */
  frequency: number;
  /** The allowed root mean square error of the noise, relative to its standard deviation. */
  error?: number;
  /**
   * The height of the kernel's envelope at the cut, relative to its peak. The radius is faster to compute from
   * `threshold` than from `error`, so `threshold` suits kernels whose parameters vary.
   */
  threshold?: number;
}

const MIN_TOLERANCE = 1e-12;
/** The largest radius searched, in units of 1 / bandwidth. There the Gaussian is far below `MIN_TOLERANCE`. */
const MAX_RADIUS = 3.5;
/** The largest allowed ratio of frequency to bandwidth. The integration time grows with this ratio. */
const LARGEST_RATIO = 10_000;

/**
 * Returns the radius at which a Gabor kernel can be cut off, in the same unit of length as `1 / bandwidth`.
 *
 * @example
 * truncationRadius({ kernel: "isotropic", dimensions: 2, bandwidth: 0.0443528, frequency: 0.0625, error: 0.02 }); // 20.9
 */
export function truncationRadius(options: TruncationOptions): number {
  checkOptions(options);
  const { bandwidth, error, threshold } = options;
  return (error === undefined ? radiusByEnvelope(options, threshold!) : radiusByError(options, error)) / bandwidth;
}

/**
 * Finds the radius at which truncation causes the given error: Improving Gabor noise, eq. 23, with the factor r^(n−1)
 * of eq. 29. The anisotropic kernel is taken to have zero phase.
 */
function radiusByError({ kernel, dimensions, bandwidth, frequency }: TruncationOptions, error: number): number {
  const ratio = frequency / bandwidth;
  const meanSquare = (x: number): number =>
    kernel === "isotropic" ? meanCosine(dimensions, x) ** 2 : (1 + meanCosine(dimensions, 2 * x)) / 2;
  const density = (radius: number): number =>
    Math.exp(-TAU * radius * radius) * meanSquare(TAU * ratio * radius) * radius ** (dimensions - 1);
  const count = Math.ceil(MAX_RADIUS * (32 + 4 * ratio));
  const step = MAX_RADIUS / count;
  const shells = Array.from({ length: count }, (_, i) => integrate(density, i * step, (i + 1) * step, 4));
  // Sum the shells from the outside in, so that a small error is not lost to floating-point rounding.
  let allowed = error * error * sum(shells);
  let shell = count - 1;
  while (shell > 0 && shells[shell] < allowed) allowed -= shells[shell--];
  const outer = (shell + 1) * step;
  return bisect((radius) => integrate(density, radius, outer, 4) - allowed, outer - step, outer);
}

/**
 * Finds the radius at which the kernel's envelope falls to `threshold`: Improving Gabor noise, eq. 47 to 53. As in eq.
 * 52, a Bessel function's envelope is approximated by its asymptote.
 */
function radiusByEnvelope({ kernel, dimensions, bandwidth, frequency }: TruncationOptions, threshold: number): number {
  const decay = (radius: number): number =>
    kernel === "isotropic" ? Math.min(1, meanCosineDecay(dimensions, (TAU * frequency * radius) / bandwidth)) : 1;
  return bisect((radius) => Math.exp(-Math.PI * radius * radius) * decay(radius) - threshold, 0, MAX_RADIUS, 48);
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
  check(
    name,
    Number.isFinite(share) && share >= MIN_TOLERANCE && share < 1,
    `a number from ${MIN_TOLERANCE} to below 1`,
  );
}
