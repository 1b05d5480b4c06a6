import type { Layout, Suitability } from "../../../asset/types.js";
import { FAIR, GOOD, scoreBetween, toSuitability } from "../../suitability.js";
import { GOOD_SHARPNESS } from "../sharpness.js";
import type { Kept } from "./compare.js";

/** What was measured of an asset with shapes. */
export interface ShapeFacts extends Kept {
  /** See `unevennessOf`. */
  unevenness: number;
  /** The share of the variance in all but the finest octave that coding kept. Grain stands for the rest. */
  retained: number;
  /** See `sharpnessCurve`. */
  sharpness: number;
  /** See `Sheet.resolved`. */
  resolved: number;
  /** See `Tile.variety`. */
  variety: number;
  /** See `Tile.wires`. */
  wires: number;
}

/** For each fact: the values at which it is just "fair" and just "good", and what is said when it is the weakest. */
const SCALES: Record<keyof ShapeFacts, [fair: number, good: number, reason: string]> = {
  lines: [0.6, 0.87, 'Its long lines break off. Leave layout at "auto", or try "repeat".'],
  stones: [0.5, 0.8, 'Its stones are cut or fused. Leave layout at "auto", or try "repeat".'],
  wires: [0.4, 0.8, 'Its wires do not meet. Use a photo that tiles, and leave layout at "auto".'],
  colors: [0.4, 0.7, "Some of its colours are lost. Raise maxBytes, or crop."],
  far: [0.4, 0.7, "From afar it lacks the photo's large forms. Raise maxBytes, or crop."],
  unevenness: [1, 0.8, "Its parts differ, so copies mix them or repeat. Crop the part that you want."],
  retained: [0.6, 0.85, "Its shapes are kept, but softened. A larger maxBytes sharpens them."],
  sharpness: [0, GOOD_SHARPNESS, "From close by it is softer than the photo. A larger maxBytes sharpens it."],
  resolved: [0.4, 0.75, "Its finest shapes are blurred. Crop a part of about 2048 pixels."],
  variety: [0.2, 0.7, "The tile holds few shapes, so they recur. Raise maxBytes, or use a larger photo."],
};
const NO_TEXTURE = "It is no even texture, but a UV atlas or a picture. Crop an even part of it.";
const ALL_KEPT: Record<Layout, string> = {
  free: "Its shapes are kept, with noise as their grain.",
  rows: "Its rows and their shapes are kept, with noise as their grain.",
  repeat: "Its layout repeats to keep its stones whole. Their tones and grain do not.",
};

const REASONS = [...Object.values(SCALES).map(([, , reason]) => reason), NO_TEXTURE, ...Object.values(ALL_KEPT)];
export const LONGEST_VERDICT = toSuitability(
  0.71,
  REASONS.sort((a, b) => JSON.stringify(b).length - JSON.stringify(a).length)[0],
);

function scoreOf(name: keyof ShapeFacts, value: number): number {
  const [fair, good] = SCALES[name];
  return scoreBetween(fair, good, value);
}

/** Whether a layout has broken nothing. */
export function isWhole({ lines, stones }: Kept): boolean {
  return Math.min(scoreOf("lines", lines), scoreOf("stones", stones)) >= GOOD;
}

export function hasVariety(variety: number): boolean {
  return scoreOf("variety", variety) >= FAIR;
}

/** Whether a larger tile would be a clearly better one. */
export function lacksRoom(facts: Pick<ShapeFacts, "colors" | "far" | "variety">): boolean {
  return (["colors", "far", "variety"] as const).some((name) => scoreOf(name, facts[name]) < GOOD);
}

export function judgeEvenness(unevenness: number): Suitability {
  return toSuitability(scoreOf("unevenness", unevenness), unevenness > 1 ? NO_TEXTURE : SCALES.unevenness[2]);
}

/** An asset with shapes is as good as the weakest of its facts. */
export function judgeShapes(facts: ShapeFacts, layout: Layout): Suitability {
  const names = Object.keys(SCALES) as (keyof ShapeFacts)[];
  const [{ name, score }] = names
    .map((name) => ({ name, score: scoreOf(name, facts[name]) }))
    .sort((a, b) => a.score - b.score);
  const verdict = name === "unevenness" ? judgeEvenness(facts.unevenness) : toSuitability(score, SCALES[name][2]);
  return verdict.verdict === "good" ? { ...verdict, reason: ALL_KEPT[layout] } : verdict;
}

/** The verdict on noise alone if it has broken lines or stones of the photo. */
export function judgeBrokenNoise(kept: Kept): Suitability | undefined {
  if (isWhole(kept)) return undefined;
  const [lines, stones] = [scoreOf("lines", kept.lines), scoreOf("stones", kept.stones)];
  const lost =
    lines < stones ? "long lines, which noise alone breaks off" : "whole stones, which noise alone cannot draw";
  return toSuitability(Math.min(lines, stones, GOOD - 0.01), `It has ${lost}.`);
}
