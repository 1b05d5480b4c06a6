import type { PowerGrid } from "../../asset/kinds/kind.js";
import { fft2d, fftSteps } from "../../math/fft.js";
import { TAU } from "../../math/numbers.js";
import type { Steps } from "../../math/steps.js";
import { fillHoles } from "../windows/fill-holes.js";
import type { Windows } from "../windows/place-windows.js";

/** How many pixels from an edge count towards its level. */
const STRIP = 32;

/**
 * The periodograms of planes of zero mean, averaged over the windows. Two planes share each complex FFT.
 * Their transparent pixels are overwritten.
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
 * The Fourier transform of an image's periodic component (Moisan 2011), which lacks the cross that the jumps between
 * opposite edges put in a spectrum. The smooth component's transform follows from 1D transforms of those jumps.
 */
function* periodicTransform(data: Float32Array, width: number, height: number): Steps<void> {
  const jumps = (count: number, stride: number, inward: number, length: number): Float64Array => {
    // As two rows, the second empty, since a 2D transform needs at least two.
    const line = new Float64Array(4 * count);
    for (let i = 0; i < 2 * count; i++) line[i] = jumpAt(data, 2 * (i >> 1) * stride + (i & 1), 2 * inward, length);
    fft2d(line, count, 2);
    return line;
  };
  const [vertical, horizontal] = [jumps(width, 1, width, height), jumps(height, width, 1, width)];
  yield* fftSteps(data, width, height);
  removeSmoothPart(data, width, height, vertical, horizontal);
}

/** Takes the smooth component out of a transform, given the transforms of the jumps across each pair of edges. */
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
 * The jump between the two ends of a line of samples, as far as the strips behind them agree with it. A weave that
 * starts on a thread and ends on a gap has no gradient, but the plain jump would spread one over the whole image.
 */
function jumpAt(data: Float32Array, first: number, step: number, length: number): number {
  const last = first + (length - 1) * step;
  const depth = Math.min(STRIP, length / 4);
  let strips = 0;
  for (let i = 0; i < depth; i++) {
    // These weights carry a straight line through each strip out to its edge.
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

/** The transforms of the real and imaginary parts are the symmetric and antisymmetric halves of the packed one. */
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

/** Repeats the bins of the shorter side, and scales the power to sum to one. */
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
  // The rows between zero and Nyquist stand for their mirror images too.
  for (let i = 0; i < middle + size; i++) total += i < size || i >= middle ? power[i] : 2 * power[i];
  const gain = 1 / (total || 1);
  for (let i = 0; i < power.length; i++) power[i] *= gain;
}
