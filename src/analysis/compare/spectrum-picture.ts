import type { GaborImage } from "../../asset/image.js";
import type { PowerGrid } from "../../asset/kinds/kind.js";
import { clamp, lerp } from "../../math/numbers.js";

/**
 * The log10 spectral densities at the two ends of the colour ramp. The lower is about that of 8-bit quantization noise.
 */
const DECADES = [-6, 0];
const RAMP = [
  [4, 4, 16],
  [52, 24, 112],
  [168, 48, 112],
  [244, 132, 48],
  [255, 250, 200],
];

/**
 * A picture of a spectrum, with zero frequency in the middle. All pictures share one logarithmic scale.
 *
 * @example
 * const pictures = [imageSpectrum(photo), assetSpectrum(asset)].map(spectrumPicture);
 */
export function spectrumPicture({ size, power }: PowerGrid): GaborImage & { data: Uint8ClampedArray<ArrayBuffer> } {
  const data = new Uint8ClampedArray(4 * size * size).fill(255);
  for (let y = 0; y < size; y++)
    for (let x = 0; x < size; x++) {
      const density = power[(y ^ (size / 2)) * size + (x ^ (size / 2))] * size * size;
      const level = clamp((Math.log10(density) - DECADES[0]) / (DECADES[1] - DECADES[0]), 0, 1) * (RAMP.length - 1);
      const stop = Math.min(Math.floor(level), RAMP.length - 2);
      for (let c = 0; c < 3; c++) data[4 * (y * size + x) + c] = lerp(RAMP[stop][c], RAMP[stop + 1][c], level - stop);
    }
  return { width: size, height: size, data };
}
