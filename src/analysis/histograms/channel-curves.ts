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

/**
 * The distribution of a channel's values, as curves over the normal score: the z-score that has a given percentile in a
 * standard normal distribution.
 */
export interface Distribution {
  quantile?: ScoreCurve;
  given?: Dependence;
  /**
   * The standard deviation of the part of this channel that the first channel does not predict, in the map's units. It
   * is 0 if that part is too faint to see.
   */
  own: number;
}

/**
 * Secondary colour channels are clamped at this z-score. Rarer hues belong to a single stain or crumb, and as noise
 * would become specks everywhere.
 */
const RAREST_HUE = 2.75;

/**
 * Returns the knot count of a conditional mean curve. That curve must follow every bend of the first channel's
 * histogram curve, so it gets about twice as many knots as the other curves.
 */
const meanKnots = (knots: number): number => 2 * knots - 1;

/** Measures each channel's distribution, and removes the channel's dependence on the first channel, in place. */
export function* separate(images: ChannelImage[], windows: Windows, knots: number): Steps<Distribution[]> {
  const [first] = images;
  const ranking = rankingOf(first.values);
  const distributions: Distribution[] = [];
  for (const [c, { map, plane, values, deviation }] of images.entries()) {
    yield c / images.length;
    // Height gets no curves: normals come from its gradient, and must not pick up the colours' detail.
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

/**
 * Samples a distribution into the rounded spline knots that an asset stores. `scores` and `firstScores` convert a noise
 * value to a normal score (z-score), for this channel and for the first channel respectively.
 */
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
