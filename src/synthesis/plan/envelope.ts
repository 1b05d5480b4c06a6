import { bisect, integrate } from "../../math/numbers.js";

/** A kernel's envelope over the unit disc: `exp(−falloff r²) × taper(r²)`. */
export interface Envelope {
  /** π (bandwidth × radius)². */
  falloff: number;
  /** The integral of the envelope's square. */
  energy: number;
}

/** Takes a kernel smoothly to zero at its rim, where a plain cut would show in normals. */
export function taper(squaredRadius: number): number {
  return (1 - squaredRadius ** 4) ** 2;
}

/** The smallest envelope whose noise, at equal variance, is within `error` of the uncut kernel's noise. */
export function envelopeFor(error: number): Envelope {
  const moment = (falloff: number, power: number): number =>
    integrate((square) => Math.exp(-2 * falloff * square) * taper(square) ** power, 0, 1);
  // Improving Gabor noise, eq. 23, for a tapered kernel: the error kernel's energy over the kernel's.
  const errorAt = (falloff: number): number =>
    Math.sqrt(Math.max(0, 2 - (2 * moment(falloff, 1)) / Math.sqrt(moment(falloff, 2) / (2 * falloff))));
  const falloff = bisect((candidate) => errorAt(candidate) - error, 0.5, 64, 20);
  return { falloff, energy: Math.PI * moment(falloff, 2) };
}

/** The radius in pixels at which a kernel ends. */
export function radiusOf({ falloff }: Envelope, bandwidth: number): number {
  return Math.sqrt(falloff / Math.PI) / bandwidth;
}
