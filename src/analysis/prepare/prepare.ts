// Prepares a user's photo for any fitting method: crops, masks, cleans and rectifies it, and measures its lighting. All
// of a material's maps get the same geometry.
import type { GaborImage } from "../../asset/image.js";
import { LIMITS } from "../../asset/limits.js";
import { recordUnused } from "../../asset/preparation.js";
import type { Preparation } from "../../asset/types.js";
import { inverseOf, project, homographyFromUnitSquare } from "../../math/homography.js";
import { clamp } from "../../math/numbers.js";
import { type Steps, within } from "../../math/steps.js";
import type { ResolvedAnalyzeOptions } from "../options.js";
import { toDecimals } from "../rounding.js";
import { cleanSource } from "./clean.js";
import { cornersOf, shareBetween } from "./corners.js";
import { fillUnderHoles } from "./cut-out.js";
import { cropToUsed, leaveOut, trimMargins } from "./leave-out.js";
import { measureLighting } from "./lighting.js";
import { openSource, readMask } from "./open-source.js";
import { rectify } from "./rectify.js";
import { inverted, isDepth } from "./relief-conventions.js";
import { findSlant } from "./slant.js";
import type { Crop, MaterialImages, Source } from "./source.js";
import { wrapsOf } from "./wraps.js";

/**
 * Limits on the run-length record of left-out pixels: at most 160 runs, and at most one per 100 bytes of `maxBytes`.
 */
const [MAX_RUNS, BYTES_PER_RUN] = [160, 100];

/** Findings from preparing the photo that affect its verdict. */
export interface PhotoFacts {
  /** The share of the photo's detail that is unlike its main texture. */
  strangeness: number;
  /** Whether the photo seems to be slanted, but not clearly enough to correct it. */
  maySlant: boolean;
}

export interface Prepared {
  source: Source;
  facts: PhotoFacts;
  /** What the preparation changed, stored as the asset's `preparation`. Absent if the photo is used as it is. */
  record?: Preparation;
}

type IsUsed = (x: number, y: number) => boolean;

export function* preparePhoto(input: GaborImage | MaterialImages, options: ResolvedAnalyzeOptions): Steps<Prepared> {
  const { mask, normalConvention } = options;
  let source = cropToUsed(openSource(input, options), "the part that is not transparent");
  source = { ...source, maps: yield* fillUnderHoles(source.maps) };
  // Do not auto-clean a cut-out: an artist made it, and its filled holes would be mistaken for foreign objects.
  const clean = options.clean === "auto" && source.maps.opacity ? false : options.clean;
  const photo = source.maps.albedo;
  const hasDepth = isDepth(source, options.heightConvention);
  if (hasDepth) source = { ...source, maps: { ...source.maps, height: inverted(source.maps.height!) } };
  const isChosen = mask ? readMask(mask, photo) : () => true;
  if (mask) source = cropToUsed(yield* leaveOut(source, isChosen), "the white part of its mask");
  let corners = options.corners;
  if (corners) source = yield* within(0, 0.5, rectify(source, corners, normalConvention));

  const wraps = corners ? undefined : wrapsOf(source);
  const tiles = Boolean(wraps?.every(Boolean));
  // `clean: "auto"` leaves out nothing more when the user has given a mask.
  const cleans = clean === true || (clean === "auto" && !mask);
  const suspicion = clean === true ? "snapshot" : tiles ? "tiles" : "open";
  const { isClean, strangeness = 0 } = cleans ? cleanSource(source, suspicion) : {};
  if (isClean) source = yield* within(0.5, 0.6, leaveOut(source, isClean));
  const isCleanInPhoto = inPhoto(isClean, corners, source);
  const isUsed: IsUsed = (x, y) => isChosen(x, y) && isCleanInPhoto(x, y);
  const unused = mask || isClean ? describeUnused(isUsed, photo, options) : undefined;
  const narrowed = (given: Source): Source => {
    const cropped = cropToUsed(given, "the part that is left");
    return unused || corners ? trimMargins(cropped) : cropped;
  };
  const { area } = source;
  source = narrowed(source);
  if (wraps)
    source = { ...source, wraps: wraps.map((goesOn, axis) => goesOn && isWholeAlong(axis, source.area, area)) };

  const slant = corners || tiles || clean === false ? {} : yield* within(0.6, 0.7, findSlant(source, Boolean(isClean)));
  if (slant.corners) {
    corners = slant.corners;
    source = narrowed(yield* within(0.7, 1, rectify(source, corners, normalConvention)));
  }
  if (options.removeLighting) source = { ...source, gainAt: measureLighting(source) };
  const record = {
    ...(corners && { corners: corners.map(Math.round) }),
    ...unused,
    ...(hasDepth && { heightConvention: "depth" as const }),
  };
  const facts = { strangeness, maySlant: Boolean(slant.isDoubted) };
  return { source, facts, record: Object.keys(record).length > 0 ? record : undefined };
}

function isWholeAlong(axis: number, part: Crop, whole: Crop): boolean {
  return axis ? part.height === whole.height : part.width === whole.width;
}

/** Converts `isClean` from the coordinates of the source rectified between `corners` to those of the original photo. */
function inPhoto(isClean: IsUsed | undefined, corners: readonly number[] | undefined, { size }: Source): IsUsed {
  if (!isClean || !corners) return isClean ?? (() => true);
  const toRectangle = inverseOf(homographyFromUnitSquare(corners));
  return (x, y) => {
    const [u, v] = project(toRectangle, x, y);
    return isClean(u * size[0], v * size[1]);
  };
}

function describeUnused(
  isUsed: IsUsed,
  { width, height }: GaborImage,
  { corners, crop = { x: 0, y: 0, width, height }, maxBytes }: ResolvedAnalyzeOptions,
): Preparation | undefined {
  const isLeftOut = (x: number, y: number): boolean => !isUsed(clamp(x, 0, width - 1), clamp(y, 0, height - 1));
  const leftOut = shareBetween(corners ?? cornersOf(crop), 100, isLeftOut);
  if (leftOut === 0) return undefined;
  const mostRuns = Math.min(MAX_RUNS, (typeof maxBytes === "number" ? maxBytes : LIMITS.assetBytes) / BYTES_PER_RUN);
  const unused = recordUnused((u, v) => isUsed(u * width, v * height), mostRuns);
  return { leftOut: toDecimals(leftOut, 3), ...(unused && { unused }) };
}
