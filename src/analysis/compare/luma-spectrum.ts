// Computes the luminance power spectrum of a photo and of an asset, in the same units.
import { unmutedBands, powerSpectrum } from "../../asset/bands.js";
import { curve, CURVE_REACH } from "../../asset/curves.js";
import { fullScale, type GaborImage, LUMA } from "../../asset/image.js";
import type { PowerGrid } from "../../asset/kinds/kind.js";
import type { GaborAsset } from "../../asset/types.js";
import { fft2d } from "../../math/fft.js";
import { clamp, integrate, sum, TAU } from "../../math/numbers.js";

/** The maximum number of windows along each side. More would give a smoother spectrum, but would stall a web page. */
const WINDOWS_A_SIDE = 4;

/**
 * Estimates an image's luminance spectrum by Welch's method: the mean periodogram of Hann windows spread over the
 * image. `size` is a power of two.
 */
export function imageSpectrum(image: GaborImage, size = 256): PowerGrid {
  const [across, down] = [image.width, image.height].map((side) => windowsAlong(side, size));
  const [data, power] = [new Float32Array(2 * size * size), new Float32Array(size * size)];
  const weights = new Float32Array(size * size);
  const [samples, full] = [image.data, fullScale(image)];
  let energy = 0;
  for (const top of down.starts)
    for (const left of across.starts) {
      let [total, weight] = [0, 0];
      data.fill(0);
      for (let y = 0; y < down.taper.length; y++)
        for (let x = 0, i = y * size; x < across.taper.length; x++, i++) {
          const at = 4 * ((top + y) * image.width + left + x);
          data[2 * i] = (LUMA[0] * samples[at] + LUMA[1] * samples[at + 1] + LUMA[2] * samples[at + 2]) / full;
          weights[i] = (across.taper[x] * down.taper[y] * samples[at + 3]) / full;
          total += weights[i] * data[2 * i];
          weight += weights[i];
          energy += weights[i] * weights[i];
        }
      for (let i = 0; i < power.length; i++) data[2 * i] = weights[i] * (data[2 * i] - total / (weight || 1));
      fft2d(data, size, size);
      for (let i = 0; i < power.length; i++) power[i] += data[2 * i] * data[2 * i] + data[2 * i + 1] * data[2 * i + 1];
    }
  return { size, power: power.map((value) => value / (size * size * (energy || 1))) };
}

function windowsAlong(side: number, size: number): { starts: number[]; taper: Float32Array } {
  const length = Math.min(side, size);
  const count = clamp(Math.ceil((2 * side) / length) - 1, 1, WINDOWS_A_SIDE);
  return {
    starts: Array.from({ length: count }, (_, i) => Math.round((i * (side - length)) / (count - 1 || 1))),
    taper: Float32Array.from({ length }, (_, i) => Math.sin((Math.PI * (i + 0.5)) / length) ** 2),
  };
}

/** Computes an asset's luminance spectrum from its bands, approximating each histogram curve by a straight line. */
export function assetSpectrum(asset: GaborAsset, size = 256): PowerGrid {
  const { channels, outputs } = asset;
  const gains = channels.map(() => 0);
  const add = (c: number, gain: number): void =>
    gains.forEach((_, k) => (gains[k] += gain * (k === c ? 1 : (channels[c].mix?.[k] ?? 0))));
  channels.forEach(({ histogram, given }, c) => {
    const weight = sum([outputs.red, outputs.green, outputs.blue].map(({ weights }, k) => LUMA[k] * weights[c]));
    const follows = c > 0 && given;
    add(c, weight * (histogram ? moment(histogram, 1) : 1) * (follows ? moment(follows.spread, 0) : 1));
    if (follows) add(0, weight * moment(follows.mean, 1));
  });
  const power = new Float32Array(size * size);
  channels.forEach((channel, c) => {
    const own = powerSpectrum(unmutedBands(asset, channel), size).power;
    for (let i = 0; i < power.length; i++) power[i] += gains[c] * gains[c] * own[i];
  });
  return { size, power };
}

/** A curve's mean (order 0) or mean slope (order 1) under a unit Gaussian. */
function moment(knots: number[], order: number): number {
  const f = curve(knots);
  return integrate((z) => z ** order * f(z) * Math.exp((-z * z) / 2), -CURVE_REACH, CURVE_REACH) / Math.sqrt(TAU);
}
