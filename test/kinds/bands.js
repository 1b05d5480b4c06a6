// Bands and assets of the two isotropic kinds, ring and wavelet, and functions that measure their noise.
import { powerSpectrum } from "../../src/asset/bands.js";
import { createSampler } from "../../src/core.js";
import { sum } from "../../src/math/numbers.js";
import { richAsset } from "../support/assets.js";
import { frequencyOf, periodogram } from "../support/measure.js";

export const ring = (bandwidth, frequency, amplitude = 1) => ({ kind: "ring", bandwidth, frequency, amplitude });
export const octave = (spacing, amplitude = 1) => ({ kind: "wavelet", spacing, amplitude });

/** For each kind, bands at four scales. Their variances are equal and sum to one. */
export const SCALES = {
  ring: [0.4, 0.2, 0.1, 0.05].map((bandwidth) => ring(bandwidth, 0.7 * bandwidth, 0.5)),
  wavelet: [1, 2, 4, 8].map((spacing) => octave(spacing, 0.5)),
};

/** `richAsset()`, with the bands of all four channels replaced by bands from `SCALES[kind]`. */
export function richOf(kind) {
  const asset = richAsset();
  asset.channels.forEach((channel, c) => (channel.bands = SCALES[kind].slice(c % 2)));
  return asset;
}

/** For each axis, maps `(x, y)` on a slice perpendicular to that axis to the arguments of `sample`. */
export const SLICES = {
  z: (x, y) => [x, y, { z: 7.5 }],
  y: (x, y) => [x, 7.5, { z: y, normal: [0, 1, 0] }],
  x: (x, y) => [7.5, x, { z: y, normal: [1, 0, 0] }],
};

/** The noise of a `greyAsset` at the centres of a square's pixels, without rounding. */
export function noiseOf(asset, size, options = {}, place = (x, y) => [x, y]) {
  const { sample } = createSampler(asset, options);
  return new Float64Array(size * size).map(
    (_, i) => (sample(...place((i % size) + 0.5, Math.floor(i / size) + 0.5)).value - 0.5) / 0.1,
  );
}

/**
 * Sums a spectrum in half-octave rings from 1/64 to 1/2 cycles per pixel. Each ring is split into two sums: the
 * directions near the axes and the directions near the diagonals.
 */
function inSectors(power, size) {
  const sums = new Array(20).fill(0);
  power.forEach((value, bin) => {
    const [x, y] = frequencyOf(bin, size).map(Math.abs);
    const step = Math.floor(2 * Math.log2(64 * Math.hypot(x, y)));
    if (step >= 0 && step < 10) sums[2 * step + Number(Math.min(x, y) > 0.414 * Math.max(x, y))] += value;
  });
  return sums;
}

/** The RMS difference, in dB and weighted by power, between the spectrum of a square of noise and that of `bands`. */
export function spectrumError(values, size, bands) {
  const [measured, exact] = [periodogram(values, size), powerSpectrum(bands, size).power].map((power) =>
    inSectors(power, size),
  );
  const squares = exact.map((power, i) => power && power * (10 * Math.log10(measured[i] / power)) ** 2);
  return Math.sqrt(sum(squares) / sum(exact));
}

export const meanSquare = (values) => values.reduce((total, value) => total + value * value, 0) / values.length;
