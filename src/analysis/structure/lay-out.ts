// Chooses a layout by drawing it: the freest one that breaks nothing which the photo has.
import type { Layout } from "../../asset/types.js";
import { type Steps, within } from "../../math/steps.js";
import { toDecimals } from "../rounding.js";
import { coursedTile } from "./courses/coursed-tile.js";
import { repeatedTile } from "./courses/repeated-tile.js";
import { areBandsTooLarge } from "./extent.js";
import { type Features, featuresOf, isBreakable, isMosaic, type Kept, keptIn, lengthsOf } from "./judge/compare.js";
import { unevennessOf } from "./judge/evenness.js";
import { LONG_LINES } from "./judge/lines.js";
import { shadingFor } from "./judge/shading.js";
import { sketchTile } from "./judge/sketch.js";
import { surveyOf, surveyStep } from "./judge/survey.js";
import { hasVariety, isWhole, judgeEvenness } from "./judge/verdict.js";
import { findRows, type Rows, unshiftedRows } from "./rows.js";
import { scatteredTile } from "./scattered-tile.js";
import type { Sheet } from "./sheet.js";
import type { Tile } from "./tile.js";
import { hasWires } from "./wires.js";

export interface LaidOut {
  tile: Tile;
  kept: Kept;
  /** See `unevennessOf`. It is 0 for rows or a mosaic, whose parts may differ without the photo being an atlas. */
  unevenness: number;
  /** See `Tile.wires`. It is 1 without wires. */
  wires: number;
}

interface Candidate {
  layout: Layout;
  /** Undefined if the photo has nothing that it could be made of. */
  make(): Steps<Tile | undefined>;
  /** It is tried only when its layout is asked for by name, since the photo shows that it would break or not help. */
  isRuledOut?: boolean;
  /** Whole copies slide along a course of stones. That cuts them into shorter ones, which no measure tells from whole ones. */
  cutsStones?: boolean;
}

/** Lines that are this many times as long as those that count would be broken by any free copies. */
const SURELY_BROKEN = 1.25;
/** About this share of the stones stays whole where copies slide along their courses. */
const CUT_STONES = 0.6;
/** About how well wires meet where copies do. */
const CUT_WIRES = 0.5;

/** The payload that a tile is cut for: one that holds a part of the photo, and one that has to hold most of it. */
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
  // Light and dark bands are worth less than sharpness, unless they come with lines.
  const hasBandsAlone = Math.max(...features.lines) < LONG_LINES && Math.max(...lengthsOf(features)) >= 1;
  if (wanted === "auto" && hasBandsAlone && areBandsTooLarge(sheet, payloads.part)) features.bands = [0, 0];
  // A picture that tiles, such as a carpet with one medallion, would be torn by any other layout.
  const isPicture = hasMotifs && !rows && photo.wraps.every(Boolean) && !isBreakable(features);
  const chosen = wanted === "auto" && isPicture ? "repeat" : wanted;
  const candidates = candidatesFor(sheet, rows, features, payloads, hasMotifs).filter(
    ({ layout, isRuledOut, cutsStones }) => (chosen === "auto" ? !isRuledOut && !cutsStones : layout === chosen),
  );
  let best: LaidOut | undefined;
  for (const [index, candidate] of candidates.entries()) {
    // The first candidate mostly does, so each gets half of the progress that is left.
    const [from, to] = [index, index + 1].map((tried) => 1 - 0.85 / 2 ** tried);
    const tile = yield* within(from, to, candidate.make());
    if (!tile) continue;
    const kept = keptIn(yield* within(to, to, sketchTile(tile, shade, survey.red, step)), features);
    // The measure passes about half of the stones that overlapping copies fuse, because they stay compact.
    if (!tile.fields.courses) kept.stones **= 2;
    if (candidate.cutsStones) kept.stones = Math.min(kept.stones, CUT_STONES);
    if (rows?.rotation) tile.fields.rotation = toDecimals(rows.rotation, 4);
    const isBuilt =
      isMosaic(features) || Boolean(rows?.periods.some(Boolean)) || (tile.fields.courses?.ends.length ?? 0) > 2;
    // Copies of a tiny tile would recur more plainly than the photo does, so a photo that tiles rather repeats.
    const willDo = isWhole(kept) && (hasVariety(tile.variety) || !photo.wraps.every(Boolean));
    if (!best || kept.lines * kept.stones > best.kept.lines * best.kept.stones || willDo)
      best = { tile, kept, unevenness: isBuilt ? 0 : unevenness, wires: isWired ? CUT_WIRES : 1 };
    if (willDo) break;
  }
  return best!;
}

/** From the freest to the safest. */
function candidatesFor(
  sheet: Sheet,
  rows: Rows | undefined,
  features: Features,
  { part, whole }: Payloads,
  hasMotifs: boolean,
): Candidate[] {
  const lengths = lengthsOf(features);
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
