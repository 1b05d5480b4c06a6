// Judges problems with the photo itself, which lower the verdict however good the fit is.
import type { Suitability } from "../asset/types.js";
import { isNormalMap, NORMAL_MAP_VERDICT } from "./normal-map.js";
import type { Prepared } from "./prepare/prepare.js";
import { GOOD, scoreBetween, toSuitability } from "./suitability.js";

/**
 * The largest fractions of a photo's detail that may lie in shadows, objects and other regions unlike its main texture,
 * for a verdict of "fair" and of "good".
 */
const STRANGENESS = [0.54, 0.45] as const;

/** Returns a verdict on a photo that is a normal map, is not one texture, or seems slanted. Otherwise undefined. */
export function judgePhoto({ source, facts }: Prepared): Suitability | undefined {
  if (isNormalMap(source.maps.albedo, source.area)) return { ...NORMAL_MAP_VERDICT };
  const share = toSuitability(
    scoreBetween(...STRANGENESS, facts.strangeness),
    "Much of the photo is not one texture, as in a UV atlas. Give corners or a mask.",
  );
  if (share.verdict !== "good") return share;
  return facts.maySlant
    ? toSuitability(GOOD - 0.01, "The photo seems to be taken at a slant. Give the corners of a rectangle.")
    : undefined;
}

/**
 * Returns the worse of the fit's and the photo's verdicts. On a tie the photo's reason wins, since fixing the photo may
 * fix the fit too.
 */
export function worseOf(ofFit: Suitability, ofPhoto?: Suitability): Suitability {
  if (!ofPhoto || (ofFit.score < ofPhoto.score && ofFit.verdict !== ofPhoto.verdict)) return ofFit;
  return { ...ofPhoto, score: Math.min(ofFit.score, ofPhoto.score) };
}
