import { bisect, integrate } from "../../math/numbers.js";

/** A kernel's envelope on the unit disc: `exp(−falloff r²) × taper(r²)`, which approximates `exp(−extent r²)`. */
export interface Envelope {
  /** The falloff of the untruncated Gaussian: π (bandwidth × radius)². */
  extent: number;
  /**
   * The falloff actually used. It is less than `extent`, so that the spectrum keeps its width although the taper (the
   * fade-out at the kernel's rim) narrows the kernel.
   */
  falloff: number;
  /** The integral of the envelope's square. */
  energy: number;
}

/** The window that fades a kernel smoothly to zero at its rim, where a hard cut would show in normals. */
export function taper(squaredRadius: number): number {
  return (1 - squaredRadius ** 4) ** 2;
}

function overDisc(f: (squaredRadius: number) => number): number {
  return Math.PI * integrate(f, 0, 1, 32);
}

function envelopeWith(falloff: number): Envelope {
  const energy = overDisc((square) => (Math.exp(-falloff * square) * taper(square)) ** 2);
  const slope = (square: number): number =>
    (falloff * taper(square) + 8 * square ** 3 * (1 - square ** 4)) * Math.exp(-falloff * square);
  // Solve for the extent: the integral of a Gaussian's squared gradient is twice its extent times its energy.
  return { extent: overDisc((square) => 2 * square * slope(square) ** 2) / energy, falloff, energy };
}

/**
 * Returns the relative error of a tapered kernel against the full kernel at equal variance, from the energy of their
 * difference (Improving Gabor noise, eq. 23).
 */
function errorOf({ extent, falloff, energy }: Envelope): number {
  const overlap = overDisc((square) => Math.exp(-(extent + falloff) * square) * taper(square));
  const inside = overDisc((square) => Math.exp(-2 * extent * square));
  const whole = inside / (1 - Math.exp(-2 * extent));
  return Math.sqrt(Math.max(0, 2 - (2 * overlap) / Math.sqrt(energy * whole)));
}

/** Returns the smallest envelope whose noise is within `error` of the untruncated kernel's noise. */
export function envelopeFor(error: number): Envelope {
  return envelopeWith(bisect((falloff) => errorOf(envelopeWith(falloff)) - error, 0.25, 16, 20));
}

/** Returns the radius, in pixels, at which a kernel of this bandwidth is truncated. */
export function radiusOf({ extent }: Envelope, bandwidth: number): number {
  return Math.sqrt(extent / Math.PI) / bandwidth;
}
