import { randomStream } from "../../math/hash.js";
import type { Source } from "../prepare/source.js";

/**
 * The parts of a photo that are measured, at full resolution: a few equal rectangles with power-of-two sides. A *plane*
 * is an array with one number for each of their pixels, window after window.
 */
export interface Windows {
  width: number;
  height: number;
  /** The top left corner of each window, in pixels of the photo. */
  corners: [x: number, y: number][];
  /**
   * For each pixel of the windows: 1 if the pixel is visible, and 0 if it is left out. Absent if all pixels are
   * visible.
   */
  mask?: Uint8Array;
  /**
   * The indices, among all the windows' pixels, of an evenly spread subset of the visible pixels, used for statistics.
   */
  samples: Uint32Array;
}

const LARGEST_SIDE = 1024;
const MAX_WINDOWS = 4;
const MAX_SAMPLES = 1 << 15;
/**
 * No further measurement window is added for an uncovered margin of the photo that is narrower than this fraction of a
 * window.
 */
const MARGIN = 0.15;

/** Places up to four measurement windows, which cover a small photo and sample a large one. */
export function placeWindows(source: Source): Windows {
  const { area } = source;
  const side = (extent: number): number => Math.min(LARGEST_SIDE, 2 ** Math.floor(Math.log2(extent)));
  const [width, height] = [side(area.width), side(area.height)];
  const all = starts(area.y, area.height, height).flatMap((y) =>
    starts(area.x, area.width, width).map((x): [number, number] => [x, y]),
  );
  const shares = all.map((corner) => visibleShare(source, corner, width, height));
  const fullest = shares.reduce((a, b) => Math.max(a, b));
  const usable = all.filter((_, i) => shares[i] >= 0.6 * fullest);
  return windowsAt(source, spreadOut(usable), width, height);
}

/** Returns a single window that covers the source's whole area. Its sides need not be powers of two. */
export function wholeWindow(source: Source): Windows {
  const { x, y, width, height } = source.area;
  return windowsAt(source, [[x, y]], width, height);
}

function windowsAt(source: Source, corners: Windows["corners"], width: number, height: number): Windows {
  const mask = new Uint8Array(corners.length * width * height).fill(1);
  let visible = mask.length;
  if (source.mask) {
    corners.forEach(([left, top], w) => {
      for (let y = 0, from = top * source.maps.albedo.width + left; y < height; y++, from += source.maps.albedo.width)
        mask.set(source.mask!.subarray(from, from + width), (w * height + y) * width);
    });
    for (let at = 0; at < mask.length; at++) visible -= 1 - mask[at];
  }
  if (visible === 0) throw new Error("Cannot fit the image: almost all of it is transparent or left out");
  return {
    width,
    height,
    corners,
    mask: visible < mask.length ? mask : undefined,
    samples: pickSamples(mask, visible),
  };
}

function starts(from: number, extent: number, side: number): number[] {
  const count = Math.ceil(extent / side - MARGIN);
  const fraction = (i: number): number => (count > 1 ? i / (count - 1) : 0.5);
  return Array.from({ length: count }, (_, i) => from + Math.floor(fraction(i) * (extent - side)));
}

function visibleShare({ maps, mask }: Source, [left, top]: number[], width: number, height: number): number {
  if (!mask) return 1;
  const random = randomStream(1);
  const probes = 256;
  let visible = 0;
  for (let i = 0; i < probes; i++) {
    const [x, y] = [left + Math.floor(random() * width), top + Math.floor(random() * height)];
    visible += mask[y * maps.albedo.width + x];
  }
  return visible / probes;
}

/**
 * Picks one item from each quarter of the list, at different offsets, so that the windows do not share rows or columns.
 */
function spreadOut<T>(list: T[]): T[] {
  if (list.length <= MAX_WINDOWS) return list;
  return [0.3, 0.8, 0.1, 0.6].map((place, i) => list[Math.floor(((i + place) * list.length) / MAX_WINDOWS)]);
}

/** Picks evenly spread visible pixels. The stride is jittered, since a fixed stride could alias with a weave. */
function pickSamples(mask: Uint8Array, visible: number): Uint32Array {
  const random = randomStream(2);
  const stride = Math.ceil(visible / MAX_SAMPLES);
  const samples = new Uint32Array(Math.floor(visible / stride));
  for (let i = 0; i < samples.length; i++) samples[i] = i * stride + Math.floor(random() * stride);
  if (visible === mask.length) return samples;
  for (let at = 0, seen = 0, i = 0; i < samples.length; at++) if (mask[at] && seen++ === samples[i]) samples[i++] = at;
  return samples;
}

export function planeLength({ width, height, corners }: Windows): number {
  return width * height * corners.length;
}

/** Returns a plane's values at the subset of pixels used for statistics. */
export function sampled(plane: Float32Array, { samples }: Windows): Float32Array {
  const values = new Float32Array(samples.length);
  for (let i = 0; i < samples.length; i++) values[i] = plane[samples[i]];
  return values;
}
