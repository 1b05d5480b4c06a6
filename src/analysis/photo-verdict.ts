// What can be wrong with a photo itself, however well the fit draws what is left of it.
import type { Suitability } from "../asset/types.js";
import { isNormalMap, NORMAL_MAP_VERDICT } from "./normal-map.js";
import type { Prepared } from "./prepare/prepare.js";
import { GOOD, scoreBetween, toSuitability } from "./suitability.js";

/** The shares of a photo's detail that may be unlike its main texture, for it to be just "fair" and just "good". */
const STRANGENESS = [0.54, 0.45] as const;

/** Undefined if the photo has no fault that keeps an asset of it from being "good". */
export function judgePhoto({ source, facts }: Prepared): Suitability | undefined {
  if (isNormalMap(source.maps.albedo, source.area)) return { ...NORMAL_MAP_VERDICT };
  const share = toSuitability(
    scoreBetween(...STRANGENESS, facts.strangeness),
    "Much of it is not one texture, as in a UV atlas. Give corners or a mask.",
  );
  if (share.verdict !== "good") return share;
  return facts.maySlant
    ? toSuitability(GOOD - 0.01, "It seems to be taken at a slant. Give the corners of a rectangle.")
    : undefined;
}

/** The lower of two verdicts. A fault of the photo goes first where both are as bad, since mending it may mend the other. */
export function worseOf(ofFit: Suitability, ofPhoto?: Suitability): Suitability {
  if (!ofPhoto || (ofFit.score < ofPhoto.score && ofFit.verdict !== ofPhoto.verdict)) return ofFit;
  return { ...ofPhoto, score: Math.min(ofFit.score, ofPhoto.score) };
}
