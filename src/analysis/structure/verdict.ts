import type { Suitability } from "../../asset/types.js";
import { clamp } from "../../math/numbers.js";
import { FAIR, GOOD, toSuitability } from "../suitability.js";

export interface ShapeFacts {
  /** See `unevennessOf`. */
  unevenness: number;
  /** The share of the variance in all but the finest octave that coding kept. Grain stands for the rest. */
  retained: number;
  /** See `Tile.variety`. */
  variety: number;
}

const REASONS = {
  good: "Its shapes are kept, with noise as their grain.",
  soft: "Its shapes are kept, but softened. A larger maxBytes sharpens them.",
  few: "The tile holds few of its shapes, so they recur. A larger maxBytes or photo gives more.",
  uneven: "Its parts differ, and copies mix them. Crop the part that you want.",
  noTexture: "It is no even texture, but a UV atlas or a picture. Crop an even part of it.",
};

export const LONGEST_VERDICT = toSuitability(0.71, Object.values(REASONS).sort((a, b) => b.length - a.length)[0]);

/** An asset with shapes is as good as the weakest of the three facts. */
export function judgeShapes({ unevenness, retained, variety }: ShapeFacts): Suitability {
  const between = (value: number, fair: number, good: number): number =>
    clamp(FAIR + ((GOOD - FAIR) * (value - fair)) / (good - fair), 0, 0.99);
  const scores: [number, string][] = [
    [between(unevenness, 1, 0.8), unevenness > 1 ? REASONS.noTexture : REASONS.uneven],
    [between(retained, 0.6, 0.85), REASONS.soft],
    [between(variety, 0.2, 0.7), REASONS.few],
  ];
  const [score, reason] = scores.reduce((worst, next) => (next[0] < worst[0] ? next : worst));
  return toSuitability(score, score >= GOOD ? REASONS.good : reason);
}
