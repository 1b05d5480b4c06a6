// Checks the formulas of the two isotropic kinds of band, ring and wavelet, against noise that is computed slowly,
// straight from its definition.
import FFT from "fft.js";
import { Matrix, solve } from "ml-matrix";
import { kindOf, powerSpectrum } from "../../src/asset/bands.js";
import { createSampler } from "../../src/core.js";
import { meanCosine, meanExponential } from "../../src/math/bessel.js";
import { binFrequency } from "../../src/math/fft.js";
import { randomStream } from "../../src/math/hash.js";
import { isotropicEnergy, isotropicKernel, isotropicSpectrum } from "../../src/math/isotropic-kernel.js";
import { sum } from "../../src/math/numbers.js";
import { coefficientTerms, splineTerms, waveletPower } from "../../src/math/wavelet-filters.js";
import { harmonic } from "../../src/synthesis/value/kinds/harmonic.js";
import { greyAsset } from "../support/assets.js";
import { meanSquare, octave, ring } from "./bands.js";

test("the Bessel functions have their tabulated values, and no step where their series change", () => {
  expect(meanCosine(2, 1)).toBeNear(0.7651976866, 5e-10);
  expect(meanCosine(2, 2.4048255577)).toBeNear(0, 5e-10);
  expect(meanCosine(4, 1)).toBeNear(2 * 0.4400505857, 5e-10);
  expect(meanExponential(2, 1)).toBeNear(1.2660658778 / Math.E, 5e-10);
  expect(meanExponential(4, 1)).toBeNear((2 * 0.565159104) / Math.E, 5e-10);
  for (const mean of [meanCosine, meanExponential])
    for (const dimensions of [2, 4]) expect(mean(dimensions, 32)).toBeNear(mean(dimensions, 32 - 1e-9), 5e-6);
});

test.each([2, 3])("the evaluators' quick harmonic is the exact one in %i dimensions, with its slope", (dimensions) => {
  const at = (square, result = new Float64Array(2)) => (harmonic(square, dimensions === 3, true, result), result);
  for (let x = 0.1; x < 100; x += 0.37) {
    expect(Math.abs(at(x * x)[0] - meanCosine(dimensions, x))).toBeLessThan(0.0015);
    expect(at(x * x)[1]).toBeNear((at(x * x + 0.005)[0] - at(x * x - 0.005)[0]) / 0.01, 5e-4);
  }
});

/** For each frequency bin of a square or cube of values: the bin's variance and its frequency. */
function cubeSpectrum(values, side, dimensions) {
  const fft = new FFT(side);
  const [line, result] = [0, 1].map(() => new Float64Array(2 * side));
  const data = new Float64Array(2 * values.length).map((_, i) => (i & 1 ? 0 : values[i >> 1] / values.length));
  const strides = Array.from({ length: dimensions }, (_, axis) => side ** axis);
  for (const stride of strides)
    for (let start = 0; start < values.length; start++) {
      if (Math.floor(start / stride) % side) continue;
      for (let i = 0; i < 2 * side; i++) line[i] = data[2 * (start + (i >> 1) * stride) + (i & 1)];
      fft.transform(result, line);
      for (let i = 0; i < 2 * side; i++) data[2 * (start + (i >> 1) * stride) + (i & 1)] = result[i];
    }
  return Array.from(values, (_, bin) => ({
    power: data[2 * bin] ** 2 + data[2 * bin + 1] ** 2,
    frequency: strides.map((stride) => binFrequency(Math.floor(bin / stride) % side, side)),
  }));
}

/** Compares the power in each radial shell of the spectrum with the sum of `formula` over the shell's bins. */
function expectSpectrum(bins, formula, tolerance) {
  const shells = Array.from({ length: 24 }, () => ({ measured: 0, exact: 0 }));
  for (const [bin, { power, frequency }] of bins.entries()) {
    const shell = shells[Math.floor(20 * Math.hypot(...frequency))];
    shell.measured += power;
    shell.exact += formula(frequency, bin);
  }
  const total = sum(shells.map(({ exact }) => exact));
  const strong = shells.filter(({ exact }) => exact > 0.01 * total);
  expect(strong.length).toBeGreaterThan(3);
  for (const { measured, exact } of strong) expect(Math.abs(measured / exact - 1)).toBeLessThan(tolerance);
}

test.each([1, 2, 3, 4])("isotropic noise in %i dimensions has the formulas' variance and spectrum", (dimensions) => {
  const [shape, impulses, reach] = [{ bandwidth: 0.22, frequency: 0.2 }, 4000, 5.5];
  const side = [65536, 256, 32, 16][dimensions - 1];
  const profile = Float64Array.from({ length: 4096 }, (_, i) =>
    isotropicKernel(shape, dimensions, Math.sqrt((i + 0.5) / 128)),
  );
  const [values, random] = [new Float64Array(side ** dimensions), randomStream(dimensions)];
  const splat = (centre, weight, axis, index, square) => {
    const span = Math.sqrt(reach * reach - square);
    for (let at = Math.ceil(centre[axis] - span); at < centre[axis] + span; at++) {
      const [next, further] = [index * side + (at & (side - 1)), square + (at - centre[axis]) ** 2];
      if (axis + 1 < dimensions) splat(centre, weight, axis + 1, next, further);
      else values[next] += weight * profile[Math.floor(128 * further)];
    }
  };
  for (let i = 0; i < impulses; i++) {
    const centre = Array.from({ length: dimensions }, () => side * random());
    splat(centre, random() < 0.5 ? -1 : 1, 0, 0, 0);
  }
  const density = impulses / values.length;
  expect(Math.abs(meanSquare(values) / (density * isotropicEnergy(shape, dimensions)) - 1)).toBeLessThan(0.05);
  const formula = (at) => (density * isotropicSpectrum(shape, dimensions, Math.hypot(...at)) ** 2) / values.length;
  expectSpectrum(cubeSpectrum(values, side, dimensions), formula, 0.15);
});

test.each([2, 3])("the wavelet filters are a projection on the coarser spline in %i dimensions", (dimensions) => {
  const side = dimensions === 2 ? 128 : 32;
  const circulant = (columns, step, taps) =>
    new Matrix(
      Array.from({ length: side }, (_, row) =>
        Array.from({ length: columns }, (_, column) => taps[(row - step * column + 2) & (side - 1)] ?? 0),
      ),
    );
  // The spline's two-scale relation, and the inner products of its shifts.
  const [up, inner] = [circulant(side / 2, 2, [1, 3, 3, 1]), circulant(side, 1, [1, 26, 66, 26, 1])];
  const weighed = up.transpose().mmul(inner);
  const projection = up.mmul(solve(weighed.mmul(up), weighed)).to2DArray();
  const random = randomStream(5);
  const white = Float64Array.from({ length: side ** dimensions }, () => (random() < 0.5 ? -1 : 1));
  let coarse = white;
  for (let stride = 1; stride < white.length; stride *= side)
    coarse = coarse.map((_, at, before) => {
      const row = Math.floor(at / stride) % side;
      return projection[row].reduce((total, tap, i) => total + tap * before[at + (i - row) * stride], 0);
    });
  const detail = white.map((value, at) => value - coarse[at]);
  const formula = (frequency) => waveletPower(frequency.map(coefficientTerms)) / white.length;
  expectSpectrum(cubeSpectrum(detail, side, dimensions), formula, 0.15);
});

test.each([
  // In solid (3D) noise, the frequency of a single ring band is raised by a factor of √1.5, so that a planar cut looks
  // as fine as the 2D noise.
  [
    ring(0.2, 0.2),
    (at) => isotropicSpectrum({ bandwidth: 0.2, frequency: 0.2 * 1.5 ** 0.5 }, 3, Math.hypot(...at)) ** 2,
  ],
  [octave(2), (at) => waveletPower(at.map((along) => splineTerms(2 * along)))],
])("the solid of %j has its variance and the spectrum of three dimensions", (band, power) => {
  const { sample } = createSampler(greyAsset([band]), { mapping: "solid", impulses: 13, error: 0.05 });
  const places = Array.from({ length: 32 ** 3 }, (_, i) => [i & 31, (i >> 5) & 31, i >> 10]);
  const noise = places.map(([x, y, z]) => (sample(x + 0.5, y + 0.5, { z: z + 0.5 }).value - 0.5) / 0.1);
  expect(Math.abs(meanSquare(noise) - 1)).toBeLessThan(0.06);
  const hann = Array.from({ length: 32 }, (_, i) => Math.sin((Math.PI * (i + 0.5)) / 32) ** 2 / Math.sqrt(3 / 8));
  const windowed = places.map(([x, y, z], i) => noise[i] * hann[x] * hann[y] * hann[z]);
  const bins = cubeSpectrum(windowed, 32, 3);
  // The Hann window spreads each bin's power to its neighbours, so blur the expected spectrum in the same way.
  let exact = bins.map(({ frequency }) => power(frequency));
  for (const stride of [1, 32, 1024]) {
    const beside = (bin, by) => (bin & ~(31 * stride)) | ((bin + by * stride) & (31 * stride));
    exact = exact.map((value, bin, all) => (all[beside(bin, -1)] + 4 * value + all[beside(bin, 1)]) / 6);
  }
  const total = sum(exact);
  expectSpectrum(bins, (_, bin) => exact[bin] / total, 0.35);
});

test.each([
  [ring(0.1, 0), 0.01],
  [ring(0.1, 0.07), 0.01],
  [ring(0.03, 0.2), 0.01],
  [ring(0.7, 0.45), 0.01],
  [octave(1), 0.12],
  [octave(3), 0.12],
])("the power of %j sums to its variance, and round kernels can stand in for it", (band, misplaced) => {
  const { power } = powerSpectrum([band], 128);
  const standIn = powerSpectrum([{ kind: "gabor", ...kindOf(band).asKernels(band) }], 128).power;
  expect(sum(power)).toBeNear(1, 5e-5);
  expect(sum(power.map((value, bin) => Math.abs(value - standIn[bin]) / 2))).toBeLessThan(misplaced);
});

test.each([ring(1 / 4096, 0), ring(1 / 4096, 2), ring(2, 2), octave(0.25), octave(1024)])(
  "even %j keeps its power on the smallest grid and on a large one",
  (band) => {
    for (const size of [16, 256]) expect(sum(powerSpectrum([band], size).power)).toBeNear(1, 5e-4);
  },
);
