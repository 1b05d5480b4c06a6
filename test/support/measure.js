// Measurements of images (`{ width, height, data }`, RGBA), for Node and for pages.
import { binFrequency, fft2d } from "../../src/math/fft.js";

export const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length;

export function deviation(values) {
  const centre = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - centre) ** 2)));
}

export function correlation(first, second) {
  const [centreA, centreB] = [mean(first), mean(second)];
  return (
    mean(first.map((value, i) => (value - centreA) * (second[i] - centreB))) / deviation(first) / deviation(second)
  );
}

/** One channel of an image, or of a rectangle of it, row by row. */
export function plane({ width, height, data }, channel = 1, [left, top, across, down] = [0, 0, width, height]) {
  return new Float64Array(across * down).map(
    (_, i) => data[4 * ((top + Math.floor(i / across)) * width + left + (i % across)) + channel],
  );
}

export const meanColor = (image, rectangle) => [0, 1, 2].map((channel) => mean(plane(image, channel, rectangle)));

/** The mean absolute difference of red, green and blue, in 8-bit levels. Use it to show that two pictures differ. */
export function meanDifference(first, second) {
  let total = 0;
  for (let i = 0; i < first.data.length; i++) if (i % 4 < 3) total += Math.abs(first.data[i] - second.data[i]);
  return total / (0.75 * first.data.length);
}

/**
 * The n-th largest per-pixel difference, in 8-bit levels, where n is half the side of a square picture of this area. So
 * a few stray pixels are ignored, but a seam across half the picture is not.
 */
export function worstDifference({ data: first }, { data: second }) {
  const levels = new Float32Array(first.length / 4);
  for (let i = 0; i < first.length; i++)
    if (i % 4 < 3) levels[i >> 2] = Math.max(levels[i >> 2], Math.abs(first[i] - second[i]));
  return levels.sort().at(-Math.ceil(Math.sqrt(levels.length) / 2));
}

/** `difference` divides `worstDifference` by this, so the worst pixels get this many times the mean's tolerance. */
const WORST_PER_MEAN = 10;

/** Use this to show that two pictures agree. One bound on the result limits both the mean and the worst difference. */
export function difference(first, second) {
  return Math.max(meanDifference(first, second), worstDifference(first, second) / WORST_PER_MEAN);
}

/** The variance in each frequency bin of a square of values, under a Hann window. */
export function periodogram(values, size) {
  const centre = mean(values);
  const hann = (i) => Math.sin((Math.PI * (i + 0.5)) / size) ** 2 / Math.sqrt(3 / 8);
  const spectrum = new Float64Array(2 * size * size);
  values.forEach((value, i) => (spectrum[2 * i] = (value - centre) * hann(i % size) * hann(Math.floor(i / size))));
  fft2d(spectrum, size, size);
  return values.map((_, i) => (spectrum[2 * i] ** 2 + spectrum[2 * i + 1] ** 2) / size ** 4);
}

/** The frequency `[x, y]` of each bin. */
export const frequencyOf = (bin, size) => [binFrequency(bin % size, size), binFrequency(Math.floor(bin / size), size)];

/**
 * The power-weighted mean frequency of a square of values, and the main direction of its waves, in degrees
 * counter-clockwise from 0 to 180.
 */
export function grain(values, size) {
  let [total, radial, doubledX, doubledY] = [0, 0, 0, 0];
  periodogram(values, size).forEach((power, bin) => {
    const [x, y] = frequencyOf(bin, size);
    total += power;
    radial += power * Math.hypot(x, y);
    doubledX += power * Math.cos(2 * Math.atan2(-y, x));
    doubledY += power * Math.sin(2 * Math.atan2(-y, x));
  });
  return { frequency: radial / total, degrees: ((Math.atan2(doubledY, doubledX) * 90) / Math.PI + 180) % 180 };
}

/** How far apart two directions are, in degrees from 0 to 90. */
export const degreesApart = (first, second) => Math.abs(((((first - second) % 180) + 270) % 180) - 90);

/** Shrinks an image by averaging blocks of `by` × `by` pixels. */
export function shrink(image, by) {
  const [width, height] = [image.width / by, image.height / by];
  const data = new Float64Array(4 * width * height);
  image.data.forEach((value, i) => {
    const [x, y] = [(i >> 2) % image.width, Math.floor((i >> 2) / image.width)];
    data[4 * (Math.floor(y / by) * width + Math.floor(x / by)) + (i & 3)] += value / by ** 2;
  });
  return { width, height, data };
}
