import FFT from "fft.js";
import { drain, type Steps } from "./steps.js";

/** The column pass copies this many columns at a time, so that each cache line is read only once. */
const COLUMNS_AT_ONCE = 4;
const LINES_PER_STEP = 64;

/**
 * Unnormalized 2D Fourier transform, in place, of complex numbers stored as (real, imaginary) pairs row by row.
 * Both sides are powers of two. Transforming twice mirrors the data and multiplies it by `width * height`.
 */
export function fft2d(data: Float32Array | Float64Array, width: number, height: number): void {
  drain(fftSteps(data, width, height));
}

export function* fftSteps(data: Float32Array | Float64Array, width: number, height: number): Steps<void> {
  const rows = new FFT(width);
  const row = new Float64Array(2 * width);
  const rowSpectrum = new Float64Array(2 * width);
  for (let y = 0; y < height; y++) {
    row.set(data.subarray(2 * y * width, 2 * (y + 1) * width));
    // Skip all-zero rows, which are most rows in a narrow band's spectrum.
    if (isEmpty(row)) continue;
    rows.transform(rowSpectrum, row);
    data.set(rowSpectrum, 2 * y * width);
    if (y % LINES_PER_STEP === 0) yield 0;
  }

  const columns = new FFT(height);
  const count = Math.min(COLUMNS_AT_ONCE, width);
  const inputs = Array.from({ length: count }, () => new Float64Array(2 * height));
  const outputs = Array.from({ length: count }, () => new Float64Array(2 * height));
  const transformColumns = (left: number): void => {
    for (let y = 0; y < height; y++)
      for (let c = 0, at = 2 * (y * width + left); c < count; c++, at += 2) {
        inputs[c][2 * y] = data[at];
        inputs[c][2 * y + 1] = data[at + 1];
      }
    for (let c = 0; c < count; c++) columns.transform(outputs[c], inputs[c]);
    for (let y = 0; y < height; y++)
      for (let c = 0, at = 2 * (y * width + left); c < count; c++, at += 2) {
        data[at] = outputs[c][2 * y];
        data[at + 1] = outputs[c][2 * y + 1];
      }
  };
  for (let left = 0; left < width; left += count) {
    transformColumns(left);
    if (left % LINES_PER_STEP === 0) yield 0;
  }
}

function isEmpty(row: Float64Array): boolean {
  for (let i = 0; i < row.length; i++) if (row[i] !== 0) return false;
  return true;
}

/** The frequency of bin `index` of `size`, in cycles per sample, from −1/2 up to 1/2. */
export function binFrequency(index: number, size: number): number {
  return (index < size / 2 ? index : index - size) / size;
}
