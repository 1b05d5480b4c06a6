import type { GaborAsset, Suitability } from "../../../asset/types.js";
import type { Steps } from "../../../math/steps.js";
import type { Source } from "../../prepare/source.js";
import { featuresOf, isBreakable, keptIn } from "./compare.js";
import { unevennessOf } from "./evenness.js";
import { sketchNoise } from "./sketch.js";
import { surveyOfSource, surveyStep } from "./survey.js";
import { judgeBrokenNoise, judgeEvenness } from "./verdict.js";

/** Draws an asset of noise alone beside its photo. Returns a verdict if lines or stones are broken, or if the photo is no texture. */
export function* lookAtNoise(noise: GaborAsset, source: Source): Steps<Suitability | undefined> {
  const survey = surveyOfSource(source);
  const features = featuresOf(survey);
  if (!isBreakable(features)) {
    const evenness = judgeEvenness(unevennessOf(survey));
    return evenness.verdict === "poor" ? evenness : undefined;
  }
  const step = surveyStep(source.area.width, source.area.height);
  const kept = keptIn(yield* sketchNoise(noise, survey.red, step), features);
  // A weave is drawn as steady waves. Its threads only grow fainter in places, and never break off.
  const isWoven = noise.channels.some(({ bands }) => bands.some(({ kind }) => kind === "waves"));
  return judgeBrokenNoise(isWoven ? { ...kept, lines: Math.sqrt(kept.lines) } : kept);
}
