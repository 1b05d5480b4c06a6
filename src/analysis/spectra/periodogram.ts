import type { PowerGrid } from "../../asset/kinds/kind.js";
import { fft2d, fftSteps } from "../../math/fft.js";
import { TAU } from "../../math/numbers.js";
import type { Steps } from "../../math/steps.js";
import { fillHoles } from "../windows/fill-holes.js";
import type { Windows } from "../windows/place-windows.js";

/** The width in pixels of the strip along an edge from which the edge's value is extrapolated. */
const STRIP = 32;

/**
 * Returns the periodograms of zero-mean planes (single-channel images), averaged over the measurement windows. Two
 * planes share each complex FFT. The planes' transparent pixels are overwritten.
 */
export function* measureSpectra(planes: readonly Float32Array[], windows: Windows): Steps<PowerGrid[]> {
  const { width, height, corners, mask } = windows;
  const pixels = width * height;
  if (mask) for (const plane of planes) yield* fillHoles(plane, mask, width);
  const packed = new Float32Array(2 * pixels);
  const powers = planes.map(() => new Float32Array(pixels));
  for (let p = 0; p < planes.length; p += 2)
    for (let w = 0; w < corners.length; w++) {
      const done = (p + (2 * w) / corners.length) / (planes.length + 1);
      pack(packed, planes.slice(p, p + 2), w * pixels);
      yield done;
      yield* periodicTransform(packed, width, height);
      yield done;
      addPowers(packed, width, height, powers[p], powers[p + 1]);
    }
  return powers.map((power) => squareGrid(power, width, height));
}

/**
 * Computes in place the Fourier transform of an image's periodic component (Moisan 2011). That removes the cross-shaped
 * artefact caused by the jumps between opposite edges. The smooth component's transform is derived from 1D transforms
 * of those jumps.
 */
function* periodicTransform(data: Float32Array, width: number, height: number): Steps<void> {
  const jumps = (count: number, stride: number, inward: number, length: number): Float64Array => {
    // Pad with an empty second row, since `fft2d` needs at least two rows.
    const line = new Float64Array(4 * count);
    for (let i = 0; i < 2 * count; i++) line[i] = jumpAt(data, 2 * (i >> 1) * stride + (i & 1), 2 * inward, length);
    fft2d(line, count, 2);
    return line;
  };
  const [vertical, horizontal] = [jumps(width, 1, width, height), jumps(height, width, 1, width)];
  yield* fftSteps(data, width, height);
  removeSmoothPart(data, width, height, vertical, horizontal);
}

/** Subtracts the smooth component from an image's transform, given the 1D transforms of the jumps between its edges. */
function removeSmoothPart(
  data: Float32Array,
  width: number,
  height: number,
  vertical: Float64Array,
  horizontal: Float64Array,
): void {
  const versines = Float64Array.from({ length: width }, (_, x) => 1 - Math.cos((TAU * x) / width));
  const sines = Float64Array.from({ length: width }, (_, x) => Math.sin((TAU * x) / width));
  for (let y = 0; y < height; y++) {
    const [versine, sine] = [1 - Math.cos((TAU * y) / height), Math.sin((TAU * y) / height)];
    const [real, imaginary] = [horizontal[2 * y], horizontal[2 * y + 1]];
    for (let x = y === 0 ? 1 : 0, at = 2 * (y * width + x); x < width; x++, at += 2) {
      const gain = 0.5 / (versine + versines[x]);
      data[at] +=
        gain * (vertical[2 * x] * versine + vertical[2 * x + 1] * sine + real * versines[x] + imaginary * sines[x]);
      data[at + 1] +=
        gain * (vertical[2 * x + 1] * versine - vertical[2 * x] * sine + imaginary * versines[x] - real * sines[x]);
    }
  }
}

/**
 * Returns the jump between the two ends of a row or column, limited to the jump extrapolated from the strips at its
 * ends. A weave that starts on a thread and ends on a gap has no overall brightness gradient, but correcting for the
 * raw jump between its end pixels would add a gradient to the whole image.
 */
function jumpAt(data: Float32Array, first: number, step: number, length: number): number {
  const last = first + (length - 1) * step;
  const depth = Math.min(STRIP, length / 4);
  let strips = 0;
  for (let i = 0; i < depth; i++) {
    // These weights fit a straight line to each strip and extrapolate it to the edge.
    const inward = (i + 0.5) / depth;
    strips += (1 - inward) * (6 - 12 * inward) * (data[last - i * step] - data[first + i * step]);
  }
  const [edge, deep] = [data[last] - data[first], strips / depth];
  return edge * deep <= 0 ? 0 : Math.abs(edge) < Math.abs(deep) ? edge : deep;
}

function pack(packed: Float32Array, [a, b]: Float32Array[], start: number): void {
  for (let i = 0, at = start; i < packed.length; i += 2, at++) {
    packed[i] = a[at];
    packed[i + 1] = b ? b[at] : 0;
  }
}

/**
 * Adds the power spectra of two real planes, packed into one complex FFT, to `a` and `b`. Their transforms are the
 * conjugate-symmetric and antisymmetric parts of the packed transform.
 */
function addPowers(packed: Float32Array, width: number, height: number, a: Float32Array, b?: Float32Array): void {
  for (let y = 0; y <= height / 2; y++) {
    const mirrorRow = (-y & (height - 1)) * width;
    for (let x = 0, at = y * width; x < width; x++, at++) {
      const mirror = mirrorRow + (-x & (width - 1));
      if (mirror < at) continue;
      const evenReal = packed[2 * at] + packed[2 * mirror];
      const oddReal = packed[2 * at] - packed[2 * mirror];
      const evenImaginary = packed[2 * at + 1] + packed[2 * mirror + 1];
      const oddImaginary = packed[2 * at + 1] - packed[2 * mirror + 1];
      a[mirror] = a[at] += evenReal * evenReal + oddImaginary * oddImaginary;
      if (b) b[mirror] = b[at] += oddReal * oddReal + evenImaginary * evenImaginary;
    }
  }
}

/** Makes a rectangular spectrum square by repeating the bins of its shorter side, and normalizes it to sum to one. */
function squareGrid(power: Float32Array, width: number, height: number): PowerGrid {
  const size = Math.max(width, height);
  const nearest = (bin: number, count: number): number =>
    (bin < size / 2 ? Math.round((bin * count) / size) : -Math.round(((size - bin) * count) / size)) & (count - 1);
  const grid = { size, power: width === height ? power : new Float32Array(size * size) };
  if (width !== height) {
    const columns = new Int32Array(size).map((_, x) => nearest(x, width));
    for (let y = 0; y < size; y++)
      for (let x = 0, row = nearest(y, height) * width; x < size; x++)
        grid.power[y * size + x] = power[row + columns[x]];
  }
  normalize(grid);
  return grid;
}

/** Scales a symmetric spectrum to sum to one. */
export function normalize({ size, power }: PowerGrid): void {
  const middle = power.length / 2;
  let total = 0;
  // Sum only half the spectrum, counting the rows between zero and Nyquist twice for their mirror images.
  for (let i = 0; i < middle + size; i++) total += i < size || i >= middle ? power[i] : 2 * power[i];
  const gain = 1 / (total || 1);
  for (let i = 0; i < power.length; i++) power[i] *= gain;
}
