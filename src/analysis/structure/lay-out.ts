// Chooses how copies of the tile are laid out. It renders each candidate layout, and takes the most random one that
// cuts none of the photo's lines or stones.
import type { Layout } from "../../asset/types.js";
import { type Steps, within } from "../../math/steps.js";
import { toDecimals } from "../rounding.js";
import { coursedTile } from "./courses/coursed-tile.js";
import { repeatedTile } from "./courses/repeated-tile.js";
import { areBandsTooLarge } from "./extent.js";
import {
  type Features,
  featuresOf,
  isBreakable,
  isMosaic,
  type Kept,
  measurePreserved,
  lineStrengthsOf,
} from "./judge/compare.js";
import { unevennessOf } from "./judge/evenness.js";
import { LONG_LINES } from "./judge/lines.js";
import { shadingFor } from "./judge/shading.js";
import { sketchTile } from "./judge/sketch.js";
import { surveyOf, surveyStep } from "./judge/survey.js";
import { hasVariety, preservesShapes, judgeEvenness } from "./judge/verdict.js";
import { findRows, type Rows, unshiftedRows } from "./rows.js";
import { scatteredTile } from "./scattered-tile.js";
import type { Sheet } from "./sheet.js";
import type { Tile } from "./tile.js";
import { hasWires } from "./wires.js";

export interface LaidOut {
  tile: Tile;
  kept: Kept;
  /**
   * How much the photo's regions differ (see `unevennessOf`). The value is 0 for rows or paving, whose regions may
   * differ without the photo being a UV atlas.
   */
  unevenness: number;
  /** How well the wires of a fence or net line up across the tile's edges (see `Tile.wires`). It is 1 without wires. */
  wires: number;
}

interface Candidate {
  layout: Layout;
  /**
   * Builds the tile for this layout. Returns undefined if the photo lacks what the layout needs, such as rows of
   * stones.
   */
  make(): Steps<Tile | undefined>;
  /**
   * Whether the photo's features predict that this candidate fails. The candidate is then tried only if the `layout`
   * option asks for its layout.
   */
  isRuledOut?: boolean;
  /**
   * Whether this candidate shifts whole copies of the tile along rows of stones. Such shifts cut stones into shorter
   * stones, which the measurements cannot distinguish from whole stones.
   */
  cutsStones?: boolean;
}

/**
 * The line strength, as a multiple of the detection threshold, from which `"auto"` skips the `"free"` layout, whose
 * randomly placed copies would break the lines.
 */
const SURELY_BROKEN = 1.25;
/** The estimated fraction of stones that stay whole when copies of the tile are shifted along its rows. */
const CUT_STONES = 0.6;
/** The estimated score for how well the wires of a fence or net line up where shifted copies of the tile meet. */
const CUT_WIRES = 0.5;

/**
 * The byte budgets for the coded tile: for a tile that covers a part of the photo, and for a tile that must cover most
 * of it.
 */
export interface Payloads {
  part: number;
  whole: number;
}

export function* layOut(photo: Sheet, payloads: Payloads, wanted: Layout | "auto"): Steps<LaidOut> {
  const unevenness = unevennessOf(photo.maps);
  const hasMotifs = judgeEvenness(unevenness).verdict !== "good";
  const isWired = hasWires(photo.maps);
  if (isWired && (wanted === "auto" || wanted === "repeat")) {
    const tile = yield* repeatedTile(photo, payloads.whole, false);
    return { tile, kept: { lines: 1, stones: 1, colors: 1, far: 1 }, unevenness: 0, wires: tile.wires! };
  }
  const rows = yield* within(0, 0.15, findRows(photo, hasMotifs));
  const sheet = rows?.sheet ?? photo;
  const step = sheet.texel * surveyStep(sheet.maps.red.width, sheet.maps.red.height);
  const shade = shadingFor(sheet, step);
  const survey = surveyOf(shade(sheet.maps, sheet.texel));
  const features = featuresOf(survey);
  // Keeping the photo's light and dark stripes may need a tile too large to encode sharply. In that case ignore the
  // stripes when choosing the layout, unless the photo has long thin lines too.
  const hasBandsAlone = Math.max(...features.lines) < LONG_LINES && Math.max(...lineStrengthsOf(features)) >= 1;
  if (wanted === "auto" && hasBandsAlone && areBandsTooLarge(sheet, payloads.part)) features.bands = [0, 0];
  // A seamless picture, such as a carpet with one medallion, must simply repeat. Any other layout would tear it apart.
  const isPicture = hasMotifs && !rows && photo.wraps.every(Boolean) && !isBreakable(features);
  const chosen = wanted === "auto" && isPicture ? "repeat" : wanted;
  const candidates = candidatesFor(sheet, rows, features, payloads, hasMotifs).filter(
    ({ layout, isRuledOut, cutsStones }) => (chosen === "auto" ? !isRuledOut && !cutsStones : layout === chosen),
  );
  let best: LaidOut | undefined;
  for (const [index, candidate] of candidates.entries()) {
    // The first candidate usually succeeds, so give each candidate half of the remaining progress range.
    const [from, to] = [index, index + 1].map((tried) => 1 - 0.85 / 2 ** tried);
    const tile = yield* within(from, to, candidate.make());
    if (!tile) continue;
    const kept = measurePreserved(yield* within(to, to, sketchTile(tile, shade, survey.red, step)), features);
    // Square the score for whole stones. Overlapping copies of the tile fuse stones, and about half of the fused stones
    // are still compact, so the measure takes them for whole stones.
    if (!tile.fields.courses) kept.stones **= 2;
    if (candidate.cutsStones) kept.stones = Math.min(kept.stones, CUT_STONES);
    if (rows?.rotation) tile.fields.rotation = toDecimals(rows.rotation, 4);
    const isBuilt =
      isMosaic(features) || Boolean(rows?.periods.some(Boolean)) || (tile.fields.courses?.ends.length ?? 0) > 2;
    // Reject a tiny tile if the photo is seamless, since repeating the whole photo is less noticeable than scattering
    // many copies of a tiny tile.
    const isAcceptable = preservesShapes(kept) && (hasVariety(tile.variety) || !photo.wraps.every(Boolean));
    if (!best || kept.lines * kept.stones > best.kept.lines * best.kept.stones || isAcceptable)
      best = { tile, kept, unevenness: isBuilt ? 0 : unevenness, wires: isWired ? CUT_WIRES : 1 };
    if (isAcceptable) break;
  }
  return best!;
}

/** Returns the candidate layouts, from the most random to the least likely to cut lines or stones. */
function candidatesFor(
  sheet: Sheet,
  rows: Rows | undefined,
  features: Features,
  { part, whole }: Payloads,
  hasMotifs: boolean,
): Candidate[] {
  const lengths = lineStrengthsOf(features);
  const axis = lengths[1] > lengths[0] ? 1 : 0;
  const isRegular = Boolean(rows?.periods.some(Boolean));
  return [
    {
      layout: "free",
      make: () => scatteredTile(sheet, part),
      isRuledOut: isRegular || lengths[axis] >= SURELY_BROKEN,
    },
    { layout: "rows", make: () => coursedTile(sheet, axis, whole, rows?.periods) },
    ...(isRegular
      ? [
          {
            layout: "rows" as const,
            make: () => scatteredTile(sheet, part, rows),
            cutsStones: isMosaic(features) && rows!.periods.includes(0),
          },
        ]
      : []),
    {
      layout: "rows",
      make: () => scatteredTile(sheet, part, unshiftedRows(sheet, axis)),
      isRuledOut: lengths[axis] < 1,
      cutsStones: isMosaic(features),
    },
    { layout: "repeat", make: () => repeatedTile(sheet, whole, isMosaic(features) || !hasMotifs) },
  ];
}
