// Synthetic photos with known properties.
import { binFrequency, fft2d } from "../../src/math/fft.js";
import { randomStream } from "../../src/math/hash.js";
import { deviation } from "../support/measure.js";

/** Seamless Gaussian noise of unit variance and spectrum `power(fx, fy)`, as a function of integer x and y. */
export function noise(size, seed, power = (fx, fy) => 1 / (0.002 + fx * fx + fy * fy)) {
  const random = randomStream(seed);
  const data = new Float64Array(2 * size * size);
  for (let bin = 1; bin < size * size; bin++) {
    const density = power(binFrequency(bin % size, size), binFrequency(Math.floor(bin / size), size));
    const [magnitude, phase] = [Math.sqrt(-Math.log(1 - random()) * density), 2 * Math.PI * random()];
    data[2 * bin] = magnitude * Math.cos(phase);
    data[2 * bin + 1] = magnitude * Math.sin(phase);
  }
  fft2d(data, size, size);
  const values = data.filter((_, i) => i % 2 === 0);
  const spread = deviation(values);
  return (x, y) => values[(y & (size - 1)) * size + (x & (size - 1))] / spread;
}

/** A mirrored pair of Gaussians in the spectrum. */
export const blob = (x, y, width) => (fx, fy) =>
  Math.exp(-((fx - x) ** 2 + (fy - y) ** 2) / (2 * width ** 2)) +
  Math.exp(-((fx + x) ** 2 + (fy + y) ** 2) / (2 * width ** 2));

/** Makes an image. `pixel(x, y)` gives a grey level, or [red, green, blue, alpha?], from 0 to 255. */
export function paint(width, height, pixel, bits = 8) {
  const data = new (bits === 8 ? Uint8Array : Uint16Array)(4 * width * height);
  for (let i = 0; i < width * height; i++) {
    const value = pixel(i % width, Math.floor(i / width));
    const samples = Array.isArray(value) ? value : [value, value, value];
    for (let c = 0; c < 4; c++)
      data[4 * i + c] = Math.round(Math.min(255, Math.max(0, samples[c] ?? 255)) * (bits === 8 ? 1 : 257));
  }
  return { width, height, data };
}

/** Three independent noises with different spectra, mixed into colours. */
export function colorful(width, height = width, seed = 1) {
  const size = 2 ** Math.ceil(Math.log2(Math.max(width, height)));
  const [a, b, c] = [noise(size, seed), noise(size, seed + 1, blob(0, 0, 0.05)), noise(size, seed + 2, () => 1)];
  return paint(width, height, (x, y) => [
    140 + 20 * a(x, y) + 8 * b(x, y),
    110 + 20 * a(x, y) - 6 * b(x, y) + 2 * c(x, y),
    80 + 14 * a(x, y) - 3 * c(x, y),
  ]);
}

export const bandsOf = (asset, kind) =>
  asset.channels.flatMap(({ bands }) => bands).filter((band) => !kind || band.kind === kind);

export const countGaussians = (asset) =>
  bandsOf(asset, "stretched").length +
  bandsOf(asset, "gabor").reduce((count, band) => count + band.gaussians.length, 0);
