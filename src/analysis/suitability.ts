import type { Suitability } from "../asset/types.js";
import { randomStream } from "../math/hash.js";
import { clamp } from "../math/numbers.js";
import type { Steps } from "../math/steps.js";
import { type ChannelImage, importanceOf } from "./channels/split-channels.js";
import { toDecimals } from "./rounding.js";
import type { Windows } from "./windows/place-windows.js";

/**
 * One mip level of the measurement windows (the sampled rectangles of the photo), stacked vertically into one image.
 * Transparent pixels are NaN.
 */
interface Level {
  values: Float32Array;
  width: number;
  height: number;
}

/**
 * The weights of non-Gaussian structure, such as outlines and cracks, at scales of 1, 2, 4, … pixels. Losing a speck is
 * less noticeable than losing a slab.
 */
const SCALE_WEIGHTS = [0.3, 0.7, 1, 1.2, 1.2, 1.2];
const PROBES = 4096;
/** The length of the line segments along which differences are summed, in pixels of the current mip level. */
const LINE = 8;
/** The edge contrast, in 8-bit levels, that counts half as much as a very strong edge. Faint edges are hard to see. */
const HALF_VISIBLE = 8;
/** The approximate change in shading, in 8-bit levels, when a surface's slope changes by one. */
const SHADING = 128;
/** The amount of non-Gaussian structure at which the suitability score is one half. */
const HALF_SCORE = 0.046;
/** Features of at least this many pixels are seen as objects, and get extra weight if their contrast is high. */
const OBJECT_SIZE = 4;
/** The contrasts, in 8-bit levels, between which an object's weight rises from 1 to 2. */
const [FAINT_OBJECT, BOLD_OBJECT] = [20, 45];
/** The weight of the finest lines when they run in every direction, as blades of grass do. */
const BLADES = 1.7;
export const [GOOD, FAIR] = [0.7, 0.3];

/**
 * Judges how well noise alone can reproduce the images. Noise has nearly Gaussian pixel differences at every scale and
 * in every direction, whereas outlines, cracks and objects make the differences sparse: mostly small, with a few large.
 * The score falls with the sparseness of the worst scale, weighted by that scale's contrast.
 */
export function* judgeNoise(images: ChannelImage[], windows: Windows): Steps<Suitability> {
  let worst = { structure: 0, scale: 1, map: "albedo" };
  // Judge the first colour channel and every map other than the albedo.
  for (const image of images.filter(({ map }, c) => c === 0 || map !== "albedo")) {
    const { map, plane, deviation } = image;
    const { width, height, mask } = windows;
    let level: Level = { width, height, values: mask ? plane.map((value, at) => (mask[at] ? value : NaN)) : plane };
    for (const [octave, weight] of SCALE_WEIGHTS.entries()) {
      if (Math.min(level.width, level.height) < 4 * LINE && octave > 0) break;
      yield 0;
      const scale = 2 ** octave;
      const { edges, lines, crossing, contrast } = sparsenessOf(level);
      const levels = contrast * deviation * (map === "height" ? SHADING / scale : 255 * importanceOf(image));
      const boldness = scale < OBJECT_SIZE ? 0 : clamp((levels - FAINT_OBJECT) / (BOLD_OBJECT - FAINT_OBJECT), 0, 1);
      const sparseness = Math.max(
        (weight * (1 + boldness) * (edges + lines)) / 2,
        octave === 0 ? BLADES * crossing : 0,
      );
      const structure = (sparseness * levels) / (levels + HALF_VISIBLE);
      if (structure > worst.structure) worst = { structure, scale, map };
      level = halved(level);
    }
  }
  const score = toDecimals(1 / (1 + (worst.structure / HALF_SCORE) ** 2), 2);
  if (score >= GOOD) return toSuitability(score, "An even grain without distinct shapes, which noise reproduces well.");
  const shapes = worst.scale > 2 ? "lines, outlines or distinct objects" : "fine lines, cracks or specks";
  const loss = score >= FAIR ? `some ${shapes}, which noise alone softens` : `${shapes}, which noise alone cannot draw`;
  return toSuitability(
    score,
    `${worst.map === "albedo" || worst.map === "height" ? "The photo" : `The ${worst.map} map`} has ${loss}.`,
  );
}

export function toSuitability(exact: number, reason: string): Suitability {
  const score = toDecimals(exact, 2);
  return { score, verdict: score >= GOOD ? "good" : score >= FAIR ? "fair" : "poor", reason };
}

/** Maps a measurement linearly to a score, given the values at the thresholds of "fair" and "good". */
export function scoreBetween(fair: number, good: number, value: number): number {
  return clamp(FAIR + ((GOOD - FAIR) * (value - fair)) / (good - fair), 0, 0.99);
}

function halved({ values, width, height }: Level): Level {
  const half = new Float32Array(values.length / 4);
  for (let at = 0, from = 0; at < half.length; from += width)
    for (const end = from + width; from < end; from += 2)
      half[at++] = (values[from] + values[from + 1] + values[from + width] + values[from + width + 1]) / 4;
  return { values: half, width: width / 2, height: height / 2 };
}

/**
 * Measures how non-Gaussian (sparse) a mip level's pixel differences are, in four directions. `edges` is the highest
 * sparseness of single differences, and `lines` is the highest sparseness of the differences summed along short lines.
 * `crossing` is the lowest sparseness of those sums, so it is high only if lines run in every direction. `contrast` is
 * the RMS difference.
 */
function sparsenessOf({ values, width, height }: Level): Record<"edges" | "lines" | "crossing" | "contrast", number> {
  const result = { edges: 0, lines: 0, crossing: Infinity, contrast: 0 };
  const count = values.length / (width * height);
  // A small image looks sparse by chance, so this sampling error is subtracted.
  const chance = 0.25 / Math.sqrt((count * (width - LINE) * (height - LINE)) / LINE);
  const random = randomStream(5);
  const probes = new Int32Array(PROBES)
    .map(() => {
      const [x, y] = [width, height].map((side) => LINE / 2 + 1 + Math.floor(random() * (side - LINE - 2)));
      return (Math.floor(random() * count) * height + y) * width + x;
    })
    .sort();
  for (const [across, along] of [
    [1, width],
    [width, 1],
    [width + 1, width - 1],
    [width - 1, width + 1],
  ]) {
    let [used, edgeSum, edgeSquares, lineSum, lineSquares] = [0, 0, 0, 0, 0];
    for (const at of probes) {
      let line = 0;
      let sizes = 0;
      let squares = 0;
      for (let i = 0, from = at - (LINE / 2) * along; i < LINE; i++, from += along) {
        const edge = values[from + across] - values[from];
        line += edge;
        sizes += Math.abs(edge);
        squares += edge * edge;
      }
      if (Number.isNaN(line)) continue;
      used++;
      edgeSum += sizes / LINE;
      edgeSquares += squares / LINE;
      lineSum += Math.abs(line);
      lineSquares += line * line;
    }
    // Sparseness: the log of RMS over mean absolute value, minus the same for a Gaussian.
    const excess = (sizes: number, squares: number): number =>
      sizes > 0 ? Math.log(Math.sqrt((2 * squares * used) / Math.PI) / sizes) - chance : 0;
    result.edges = Math.max(result.edges, excess(edgeSum, edgeSquares));
    result.lines = Math.max(result.lines, excess(lineSum, lineSquares));
    result.crossing = Math.min(result.crossing, excess(lineSum, lineSquares));
    result.contrast = Math.max(result.contrast, Math.sqrt(edgeSquares / (used || 1)));
  }
  return result;
}
