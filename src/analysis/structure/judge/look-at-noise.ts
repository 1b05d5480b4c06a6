import type { GaborAsset, Suitability } from "../../../asset/types.js";
import type { Steps } from "../../../math/steps.js";
import type { Source } from "../../prepare/source.js";
import { featuresOf, isBreakable, measurePreserved } from "./compare.js";
import { unevennessOf } from "./evenness.js";
import { sketchNoise } from "./sketch.js";
import { surveyOfSource, surveyStep } from "./survey.js";
import { judgeBrokenNoise, judgeEvenness } from "./verdict.js";

/**
 * Renders a noise-only asset and compares it with its photo. Returns a verdict if the noise breaks the photo's lines or
 * stones, or if the photo is not a uniform texture. Otherwise returns undefined.
 */
export function* judgeNoiseRendering(noise: GaborAsset, source: Source): Steps<Suitability | undefined> {
  const survey = surveyOfSource(source);
  const features = featuresOf(survey);
  if (!isBreakable(features)) {
    const evenness = judgeEvenness(unevennessOf(survey));
    return evenness.verdict === "poor" ? evenness : undefined;
  }
  const step = surveyStep(source.area.width, source.area.height);
  const kept = measurePreserved(yield* sketchNoise(noise, survey.red, step), features);
  // Be more lenient with woven cloth. Cloth is drawn with cosine waves, so its threads only fade in places and never
  // break.
  const isWoven = noise.channels.some(({ bands }) => bands.some(({ kind }) => kind === "waves"));
  return judgeBrokenNoise(isWoven ? { ...kept, lines: Math.sqrt(kept.lines) } : kept);
}
