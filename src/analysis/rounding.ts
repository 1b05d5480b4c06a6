import { varianceOf } from "../asset/bands.js";
import type { Band, Gaussian, Wave } from "../asset/types.js";

export function toDecimals(value: number, decimals: number): number {
  // Adding zero turns −0, which JSON cannot hold, into 0.
  return Number(value.toFixed(decimals)) + 0;
}

export function toDigits(value: number, digits: number): number {
  return Number(value.toPrecision(digits)) + 0;
}

/** Rounds an amplitude to two significant digits if it is below 0.1 and stays within 2.5%, and otherwise to three. */
export function roundAmplitude(amplitude: number): number {
  const short = toDigits(amplitude, 2);
  return Math.abs(short - amplitude) <= 0.025 * amplitude && amplitude < 0.1 ? short : toDigits(amplitude, 3);
}

/** Returns the bands scaled to the given total variance, with rounded amplitudes. */
export function withVariance(bands: Band[], variance: number): Band[] {
  const gain = Math.sqrt(variance / (varianceOf(bands) || 1));
  const scaled = (amplitude: number): number => roundAmplitude(gain * amplitude);
  return bands.map((band) => {
    if (band.kind === "gabor")
      return { ...band, gaussians: band.gaussians.map(([x, y, amplitude]): Gaussian => [x, y, scaled(amplitude)]) };
    if (band.kind === "waves")
      return { ...band, waves: band.waves.map(([x, y, amplitude, phase]): Wave => [x, y, scaled(amplitude), phase]) };
    return { ...band, amplitude: scaled(band.amplitude) };
  });
}
