import type { Layout, Suitability } from "../../../asset/types.js";
import { FAIR, GOOD, scoreBetween, toSuitability } from "../../suitability.js";
import { GOOD_SHARPNESS } from "../sharpness.js";
import type { Kept } from "./compare.js";

/** The quality measurements from which the verdict on an asset with shapes (a coded tile) is derived. */
export interface ShapeMetrics extends Kept {
  /** How much the photo's regions differ from each other. See `unevennessOf`. */
  unevenness: number;
  /**
   * The fraction of the variance that survives quantization, excluding the finest octave. Noise replaces the lost
   * variance when the tile is decoded.
   */
  retained: number;
  /** How sharp the coded tile looks up close, from 0 to 1. See `sharpnessCurve`. */
  sharpness: number;
  /**
   * The fraction of the photo's variance that survives downsampling to the working resolution. See `Sheet.resolved`.
   */
  resolved: number;
  /** The tile's size relative to a tile large enough to show no visible repeats. See `Tile.variety`. */
  variety: number;
  /** How well the wires of a fence or net line up across the tile's edges. See `Tile.wires`. */
  wires: number;
}

/**
 * For each measurement: its thresholds for "fair" and for "good", and the reason that the verdict gives if that
 * measurement scores lowest.
 */
const SCALES: Record<keyof ShapeMetrics, [fair: number, good: number, reason: string]> = {
  lines: [0.6, 0.87, 'The long lines break off. Leave layout at "auto", or try "repeat".'],
  stones: [0.5, 0.8, 'The stones are cut or fused. Leave layout at "auto", or try "repeat".'],
  wires: [0.4, 0.8, 'The wires do not meet. Use a photo that tiles, and leave layout at "auto".'],
  colors: [0.4, 0.7, "Some of the photo's colours are lost. Raise maxBytes, or crop."],
  far: [0.4, 0.7, "From afar the asset lacks the photo's large forms. Raise maxBytes, or crop."],
  unevenness: [1, 0.8, "The photo's parts differ, so copies mix them or repeat. Crop the part you want."],
  retained: [0.6, 0.85, "The photo's shapes are kept, but softened. A larger maxBytes sharpens them."],
  sharpness: [0, GOOD_SHARPNESS, "From close by the asset is softer than the photo. Raise maxBytes to sharpen it."],
  resolved: [0.4, 0.75, "The photo's finest shapes are blurred. Crop a part of about 2048 pixels."],
  variety: [0.2, 0.7, "The tile holds few shapes, so they recur. Raise maxBytes, or use a larger photo."],
};
const NO_TEXTURE = "The image is a UV atlas or a picture, not one texture. Crop a uniform part.";
const ALL_KEPT: Record<Layout, string> = {
  free: "The photo's shapes are kept, with noise as their grain.",
  rows: "The photo's rows and their shapes are kept, with noise as their grain.",
  repeat: "The layout repeats, to keep the shapes whole. Their tones and grain do not.",
};

const REASONS = [...Object.values(SCALES).map(([, , reason]) => reason), NO_TEXTURE, ...Object.values(ALL_KEPT)];
export const LONGEST_VERDICT = toSuitability(
  0.71,
  REASONS.sort((a, b) => JSON.stringify(b).length - JSON.stringify(a).length)[0],
);

function scoreOf(name: keyof ShapeMetrics, value: number): number {
  const [fair, good] = SCALES[name];
  return scoreBetween(fair, good, value);
}

/** Returns whether a layout preserves the photo's lines and stones well enough for a "good" verdict. */
export function preservesShapes({ lines, stones }: Kept): boolean {
  return Math.min(scoreOf("lines", lines), scoreOf("stones", stones)) >= GOOD;
}

export function hasVariety(variety: number): boolean {
  return scoreOf("variety", variety) >= FAIR;
}

/** Returns whether the tile loses colours, large features or variety, so that a larger tile would be clearly better. */
export function needsLargerTile(facts: Pick<ShapeMetrics, "colors" | "far" | "variety">): boolean {
  return (["colors", "far", "variety"] as const).some((name) => scoreOf(name, facts[name]) < GOOD);
}

export function judgeEvenness(unevenness: number): Suitability {
  return toSuitability(scoreOf("unevenness", unevenness), unevenness > 1 ? NO_TEXTURE : SCALES.unevenness[2]);
}

/** Returns the verdict on an asset with shapes (a coded tile). The lowest-scoring measurement decides the verdict. */
export function judgeShapes(facts: ShapeMetrics, layout: Layout): Suitability {
  const names = Object.keys(SCALES) as (keyof ShapeMetrics)[];
  const [{ name, score }] = names
    .map((name) => ({ name, score: scoreOf(name, facts[name]) }))
    .sort((a, b) => a.score - b.score);
  const verdict = name === "unevenness" ? judgeEvenness(facts.unevenness) : toSuitability(score, SCALES[name][2]);
  return verdict.verdict === "good" ? { ...verdict, reason: ALL_KEPT[layout] } : verdict;
}

/**
 * Returns the verdict on a noise-only asset that breaks the photo's lines or stones, or undefined if it breaks neither.
 */
export function judgeBrokenNoise(kept: Kept): Suitability | undefined {
  if (preservesShapes(kept)) return undefined;
  const [lines, stones] = [scoreOf("lines", kept.lines), scoreOf("stones", kept.stones)];
  const lost =
    lines < stones ? "long lines, which noise alone breaks off" : "whole stones, which noise alone cannot draw";
  return toSuitability(Math.min(lines, stones, GOOD - 0.01), `The photo has ${lost}.`);
}
