import type { Suitability } from "../asset/types.js";
import { randomStream } from "../math/hash.js";
import { clamp } from "../math/numbers.js";
import type { Steps } from "../math/steps.js";
import { type ChannelImage, importanceOf } from "./channels/split-channels.js";
import { toDecimals } from "./rounding.js";
import type { Windows } from "./windows/place-windows.js";

/** Windows stacked on each other, at some scale. Transparent pixels are NaN. */
interface Level {
  values: Float32Array;
  width: number;
  height: number;
}

/** How much structure at 1, 2, 4, … pixels counts: the eye forgives a speck sooner than a slab. */
const SCALE_WEIGHTS = [0.3, 0.7, 1, 1.2, 1.2, 1.2];
const PROBES = 4096;
/** The length of a line, in pixels of its level. */
const LINE = 8;
/** Faint edges are hard to see. One of this many 8-bit levels counts half as much as a strong one. */
const HALF_VISIBLE = 8;
/** A change of slope by one shades a surface by about this many levels. */
const SHADING = 128;
/** The structure at which the score is one half. */
const HALF_SCORE = 0.046;
/** Shapes of at least this many pixels are seen as objects, and an object of high contrast is missed more than a faint one. */
const OBJECT_SIZE = 4;
/** Objects count once up to the faint contrast, and twice from the bold one. Both are in 8-bit levels. */
const [FAINT_OBJECT, BOLD_OBJECT] = [20, 45];
/** How much the finest lines count if they run in every direction, as blades of grass do. */
const BLADES = 1.7;
export const [GOOD, FAIR] = [0.7, 0.3];

/**
 * Noise has a spectrum and a histogram, and nothing else: at every scale and in every direction its differences are
 * close to Gaussian. Outlines, cracks and objects make them sparse, mostly small with a few large. The score falls with
 * the sparseness of the worst scale, as far as that scale has contrast to show it.
 */
export function* judgeNoise(images: ChannelImage[], windows: Windows): Steps<Suitability> {
  let worst = { structure: 0, scale: 1, map: "albedo" };
  // The first colour, and each other map.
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
    `${worst.map === "albedo" || worst.map === "height" ? "It" : `Its ${worst.map} map`} has ${loss}.`,
  );
}

export function toSuitability(exact: number, reason: string): Suitability {
  const score = toDecimals(exact, 2);
  return { score, verdict: score >= GOOD ? "good" : score >= FAIR ? "fair" : "poor", reason };
}

/** The score of a figure, given the values at which it is just "fair" and just "good". */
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
 * How far a level is from Gaussian, measured in four directions. `edges` is for the differences between neighbours, and
 * `lines` for their sums along short lines, each in its sparsest direction. `crossing` is `lines` in the least sparse
 * direction, so it is high only where lines run every way. `contrast` is the root mean square difference.
 */
function sparsenessOf({ values, width, height }: Level): Record<"edges" | "lines" | "crossing" | "contrast", number> {
  const result = { edges: 0, lines: 0, crossing: Infinity, contrast: 0 };
  const count = values.length / (width * height);
  // Chance alone makes few pixels look sparse.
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
    // The logarithm of root mean square over mean size, less that of a Gaussian.
    const excess = (sizes: number, squares: number): number =>
      sizes > 0 ? Math.log(Math.sqrt((2 * squares * used) / Math.PI) / sizes) - chance : 0;
    result.edges = Math.max(result.edges, excess(edgeSum, edgeSquares));
    result.lines = Math.max(result.lines, excess(lineSum, lineSquares));
    result.crossing = Math.min(result.crossing, excess(lineSum, lineSquares));
    result.contrast = Math.max(result.contrast, Math.sqrt(edgeSquares / (used || 1)));
  }
  return result;
}
