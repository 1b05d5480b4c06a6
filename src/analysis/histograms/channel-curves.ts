import { sampleCurve } from "../../asset/curves.js";
import type { Channel } from "../../asset/types.js";
import { clamp } from "../../math/numbers.js";
import type { Steps } from "../../math/steps.js";
import { VISIBLE, type ChannelImage } from "../channels/split-channels.js";
import { toDecimals } from "../rounding.js";
import { sampled, type Windows } from "../windows/place-windows.js";
import {
  dependenceOf,
  quantileCurve,
  rankingOf,
  removeDependence,
  type Dependence,
  type ScoreCurve,
} from "./distribution.js";

/** How a channel's values are distributed, by score. */
export interface Distribution {
  quantile?: ScoreCurve;
  given?: Dependence;
  /** The standard deviation of what is left to the channel's own noise, in the channel's units; 0 if it does not show. */
  own: number;
}

/** The rarest hues of a photo belong to one stain or crumb. As noise they would be specks all over. */
const RAREST_HUE = 2.75;

/** A mean must follow every bend of the first histogram, so it has twice the knots of the channel's other curves. */
const meanKnots = (knots: number): number => 2 * knots - 1;

/** Measures each channel's distribution, and leaves in it only what does not follow from the first channel. */
export function* separate(images: ChannelImage[], windows: Windows, knots: number): Steps<Distribution[]> {
  const [first] = images;
  const ranking = rankingOf(first.values);
  const distributions: Distribution[] = [];
  for (const [c, { map, plane, values, deviation }] of images.entries()) {
    yield c / images.length;
    // Height stays a plain noise: normals come from its gradient, and must not pick up the colours' detail.
    if (map === "height" || deviation === 0) distributions.push({ own: deviation });
    else if (c === 0 || first.deviation === 0) distributions.push({ quantile: quantileCurve(values), own: deviation });
    else {
      const given = dependenceOf(values, ranking, meanKnots(knots));
      const own = deviation * given.usualSpread;
      if (own < VISIBLE) {
        distributions.push({ given, own: 0 });
        continue;
      }
      removeDependence(plane, first.plane, ranking, given);
      yield c / images.length;
      values.set(sampled(plane, windows));
      const quantile = quantileCurve(values);
      const reach = map === "albedo" ? RAREST_HUE : Infinity;
      distributions.push({ quantile: (score) => quantile(clamp(score, -reach, reach)), given, own });
    }
  }
  return distributions;
}

/** A channel's curves over its own noise and the first channel's, which have these scores. */
export function toCurves(
  { quantile, given, own }: Distribution,
  scores: ScoreCurve,
  firstScores: ScoreCurve,
  count: number,
): Pick<Channel, "histogram" | "given"> {
  const knots = (f: ScoreCurve, at: ScoreCurve, length = count): number[] =>
    sampleCurve((z) => toDecimals(f(at(z)), 2), length);
  let highest = -Infinity;
  const histogram = quantile && knots(quantile, scores).map((knot) => (highest = Math.max(highest, knot)));
  return {
    ...(histogram && { histogram }),
    ...(given && {
      given: {
        mean: knots(given.mean, firstScores, meanKnots(count)),
        spread: own ? knots(given.spread, firstScores) : [1, 1],
      },
    }),
  };
}
