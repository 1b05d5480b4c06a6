#!/usr/bin/env node
// How far a synthesized texture is from its photo. Lower is better; 0 is identical.
//
//   node bench/likeness/texture-distance.mjs PHOTO SYNTHESIZED
//
//   detail  RMS dB error of luma power in half-octave rings x 8 directions, 1/32 to 1/2 cycles a pixel
//   coarse  the same in octave rings x 4 directions, 1/128 to 1/32 (null under 512 pixels a side)
//   peaks   Hellinger distance of the two normalized luma spectra, 0 to 1: rises when a weave is smeared
//   colour  sliced Wasserstein distance of the two RGB distributions, in 8-bit levels
//   edges   difference in how sparse the gradients are, at four scales: rises when cracks, specks or outlines are lost
//
// This script shares no code with the package, so it is an independent check. Both images must have the same scale
// and at least 128 pixels a side.
import { pathToFileURL } from "node:url";
import sharp from "sharp";

/** Power added to both sides of a ratio, so that detail under the 8-bit step does not count. */
const NOISE_FLOOR = 0.5;
const MAX_WINDOWS_A_SIDE = 15;

/** Images are `{ width, height, data }`, with 8-bit RGBA data. */
export function textureDistance(photo, synthesized) {
  const [a, b] = [luma(photo), luma(synthesized)];
  const large = Math.min(a.width, a.height, b.width, b.height) >= 512;
  return {
    detail: ringError(welch(a, 128), welch(b, 128), 1 / 32, 1 / 2, 2, 8),
    coarse: large ? ringError(welch(shrink(a, 4), 128), welch(shrink(b, 4), 128), 1 / 32, 1 / 8, 1, 4) : null,
    peaks: hellinger(welch(a, 64), welch(b, 64)),
    colour: slicedWasserstein(photo, synthesized),
    edges:
      [1, 2, 4, 8].reduce(
        (sum, by) => sum + Math.abs(gradientSparseness(shrink(a, by)) - gradientSparseness(shrink(b, by))),
        0,
      ) / 4,
  };
}

export function luma({ width, height, data }) {
  const values = new Float64Array(width * height);
  for (let i = 0; i < values.length; i++)
    values[i] = 0.299 * data[4 * i] + 0.587 * data[4 * i + 1] + 0.114 * data[4 * i + 2];
  return { width, height, values };
}

function shrink({ width, height, values }, by) {
  const [w, h] = [Math.floor(width / by), Math.floor(height / by)];
  const small = new Float64Array(w * h);
  for (let y = 0; y < h * by; y++)
    for (let x = 0; x < w * by; x++)
      small[Math.floor(y / by) * w + Math.floor(x / by)] += values[y * width + x] / by ** 2;
  return { width: w, height: h, values: small };
}

/** The mean periodogram of overlapping Hann windows of `size` × `size` pixels. */
function welch({ width, height, values }, size) {
  if (width < size || height < size) throw new Error(`an image is under ${size} pixels a side`);
  const hann = Float64Array.from({ length: size }, (_, i) => Math.sin((Math.PI * (i + 0.5)) / size) ** 2);
  const gain = hann.reduce((sum, w) => sum + w * w, 0) ** 2;
  const mean = values.reduce((sum, v) => sum + v, 0) / values.length;
  const starts = (extent) => {
    const count = Math.min(MAX_WINDOWS_A_SIDE, Math.floor((extent - size) / (size / 2)) + 1);
    return Array.from({ length: count }, (_, i) => Math.floor((i * (extent - size)) / Math.max(1, count - 1)));
  };
  const [tops, lefts] = [starts(height), starts(width)];
  const power = new Float64Array(size * size);
  for (const top of tops)
    for (const left of lefts) {
      const re = new Float64Array(size * size),
        im = new Float64Array(size * size);
      for (let y = 0; y < size; y++)
        for (let x = 0; x < size; x++)
          re[y * size + x] = (values[(top + y) * width + left + x] - mean) * hann[x] * hann[y];
      for (let i = 0; i < size; i++) fft(re, im, i * size, 1, size);
      for (let i = 0; i < size; i++) fft(re, im, i, size, size);
      for (let i = 0; i < power.length; i++)
        power[i] += (re[i] ** 2 + im[i] ** 2) / (gain * tops.length * lefts.length);
    }
  return { size, power };
}

const COS = Float64Array.from({ length: 64 }, (_, k) => Math.cos((Math.PI * k) / 64));
const SIN = Float64Array.from({ length: 64 }, (_, k) => -Math.sin((Math.PI * k) / 64));

/** An in-place FFT of `n` points, for `n` up to 128. */
function fft(re, im, start, stride, n) {
  for (let i = 1, j = 0; i < n; i++) {
    let bit = n >> 1;
    for (; j & bit; bit >>= 1) j ^= bit;
    j ^= bit;
    const p = start + i * stride,
      q = start + j * stride;
    if (i >= j) continue;
    const x = re[p],
      y = im[p];
    re[p] = re[q];
    im[p] = im[q];
    re[q] = x;
    im[q] = y;
  }
  for (let half = 1; half < n; half *= 2)
    for (let k = 0; k < half; k++) {
      const c = COS[(k * 64) / half],
        s = SIN[(k * 64) / half];
      for (let i = k; i < n; i += 2 * half) {
        const p = start + i * stride,
          q = p + half * stride;
        const x = re[q] * c - im[q] * s,
          y = re[q] * s + im[q] * c;
        re[q] = re[p] - x;
        im[q] = im[p] - y;
        re[p] += x;
        im[p] += y;
      }
    }
}

function* frequencies(size, low, high) {
  const signed = (k) => (k < size / 2 ? k : k - size) / size;
  for (let index = 0; index < size * size; index++) {
    const [fx, fy] = [signed(index % size), signed(Math.floor(index / size))];
    const radius = Math.hypot(fx, fy);
    if (radius >= low && radius < high) yield { index, radius, turn: (Math.atan2(fy, fx) + Math.PI) / Math.PI };
  }
}

function ringError(a, b, low, high, ringsAnOctave, directions) {
  const bins = new Map();
  for (const { index, radius, turn } of frequencies(a.size, low, high)) {
    const key =
      Math.floor(Math.log2(radius / low) * ringsAnOctave) * directions + (Math.round(turn * directions) % directions);
    const [sumA, sumB] = bins.get(key) ?? [0, 0];
    bins.set(key, [sumA + a.power[index] + NOISE_FLOOR, sumB + b.power[index] + NOISE_FLOOR]);
  }
  const squares = [...bins.values()].map(([sumA, sumB]) => (10 * Math.log10(sumA / sumB)) ** 2);
  return Math.sqrt(squares.reduce((sum, s) => sum + s, 0) / squares.length);
}

function hellinger(a, b) {
  let sumA = 0,
    sumB = 0,
    overlap = 0;
  for (const { index } of frequencies(a.size, 3 / 64, 1 / 2)) {
    const [p, q] = [a.power[index] + NOISE_FLOOR, b.power[index] + NOISE_FLOOR];
    sumA += p;
    sumB += q;
    overlap += Math.sqrt(p * q);
  }
  return Math.sqrt(Math.max(0, 1 - overlap / Math.sqrt(sumA * sumB)));
}

/**
 * The log of the ratio of RMS to mean absolute difference between neighbouring pixels. The result is 0.226 for Gaussian
 * noise, and higher for an image with edges.
 */
function gradientSparseness({ width, height, values }) {
  const along = (step) => {
    let absolute = 0,
      squared = 0;
    for (let y = 0; y < height - 1; y++)
      for (let x = 0; x < width - 1; x++) {
        const difference = values[y * width + x + step] - values[y * width + x];
        absolute += Math.abs(difference);
        squared += difference * difference;
      }
    return absolute === 0 ? 0 : Math.log(Math.sqrt(squared * (width - 1) * (height - 1)) / absolute);
  };
  return (along(1) + along(width)) / 2;
}

function slicedWasserstein(a, b) {
  const SAMPLES = 30000;
  const axes = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
    [1, 1, 0],
    [1, 0, 1],
    [0, 1, 1],
    [1, -1, 0],
    [1, 0, -1],
    [0, 1, -1],
    [1, 1, 1],
    [1, 1, -1],
    [1, -1, 1],
    [-1, 1, 1],
  ];
  const project = ({ width, height, data }, [r, g, bl]) =>
    Float64Array.from({ length: SAMPLES }, (_, i) => {
      const at =
        4 * (Math.floor(((i * 0.7548776662) % 1) * width) + width * Math.floor(((i * 0.569840291) % 1) * height));
      return (r * data[at] + g * data[at + 1] + bl * data[at + 2]) / Math.hypot(r, g, bl);
    }).sort();
  let total = 0;
  for (const axis of axes) {
    const q = project(b, axis);
    total += project(a, axis).reduce((sum, p, i) => sum + Math.abs(p - q[i]), 0) / SAMPLES;
  }
  return total / axes.length;
}

export async function readImage(path) {
  const { data, info } = await sharp(path)
    .rotate()
    .toColourspace("srgb")
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, data };
}

if (process.argv[1] && import.meta.url === pathToFileURL(process.argv[1]).href) {
  const paths = process.argv.slice(2);
  if (paths.length !== 2) {
    console.error("usage: texture-distance.mjs PHOTO SYNTHESIZED");
    process.exit(2);
  }
  const distance = textureDistance(await readImage(paths[0]), await readImage(paths[1]));
  console.log(JSON.stringify(distance, (_, v) => (typeof v === "number" ? Number(v.toFixed(3)) : v)));
}
