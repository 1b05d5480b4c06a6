import { stringifyGabor } from "../../asset/stringify.js";
import { checksumOf, payloadChecksum } from "../../asset/structure/checksum.js";
import { fittedOf } from "../../asset/structure/fitted.js";
import { layoutOf } from "../../asset/structure/layout.js";
import type { GaborAsset, Structure } from "../../asset/types.js";
import { clamp } from "../../math/numbers.js";
import { type Steps, within } from "../../math/steps.js";
import type { Budget } from "../budget.js";
import type { ResolvedAnalyzeOptions } from "../options.js";
import { toDecimals } from "../rounding.js";
import type { Source } from "../prepare/source.js";
import { bandsOf, toComponents } from "./components.js";
import { encodeWithin, TABLE_BYTES } from "./encode.js";
import { unevennessOf } from "./judge/evenness.js";
import { judgeShapes, lacksRoom, LONGEST_VERDICT } from "./judge/verdict.js";
import { layOut } from "./lay-out.js";
import { bytesForSharpness, FULL_SHARPNESS, sharpnessOfMaps } from "./sharpness.js";
import { readSheet } from "./sheet.js";

/** About what a structure's fields take beside the payload. */
const FIELD_BYTES = 1000;
/** A smaller payload would show less than the noise does. */
const LEAST_PAYLOAD = 600;

/** With `maxBytes: "auto"`, a tile that lacks room is cut again for so many times the bytes. */
const MORE_ROOM = 2.2;
/** The range coder takes about this share of the bytes that are estimated for it. */
const CODED_SHARE = 1;

/** The asset with the source's shapes, within the budget. Undefined if that leaves them no room. */
export function* addStructure(
  noise: GaborAsset,
  [source, overview]: [Source, Source?],
  options: ResolvedAnalyzeOptions,
  { file, auto }: Budget,
): Steps<GaborAsset | undefined> {
  const payloadBeside = (asset: GaborAsset, bytes: number): number =>
    3 * Math.floor((bytes - stringifyGabor(asset).length) / 4);
  const expected = payloadBeside(noise, auto?.first ?? file) - (3 * FIELD_BYTES) / 4;
  if (expected < LEAST_PAYLOAD) return undefined;

  const photo = yield* within(0, 0.2, readSheet(source, overview, options));
  const unevenness = unevennessOf(photo.maps);
  let laidOut = yield* within(0.2, 0.55, layOut(photo, expected, options.layout));
  if (auto && !laidOut.tile.fields.courses && lacksRoom({ ...laidOut.kept, ...laidOut.tile }))
    laidOut = yield* within(0.55, 0.6, layOut(photo, MORE_ROOM * expected, options.layout));
  const { tile, kept, isBuilt } = laidOut;
  const { size, span = size } = tile.fields;
  const texel = Math.sqrt((span[0] * span[1]) / (size[0] * size[1]));
  const levels = yield* within(0.6, 0.7, toComponents(tile.maps, texel, tile.gains));
  const sharpnessAt = sharpnessOfMaps(levels, texel / photo.texel);

  const fields = {
    codec: 1 as const,
    ...tile.fields,
    ...(photo.slope && { slope: toDecimals(photo.slope, 4) }),
    fitted: fittedOf(noise),
    components: levels[0].components.length - tile.extra.planes.length,
  };
  const withData = ([data, more]: string[]): Structure => {
    const extra = { ...tile.extra, components: tile.extra.planes.length, data: more };
    return {
      ...fields,
      checksum: checksumOf({ ...fields, data }),
      data,
      ...(extra.components > 0 && { extra: { ...extra, checksum: payloadChecksum(fields.size, extra) } }),
    };
  };
  // The digits of each payload's checksum, and its padding, are not known yet.
  const slack = tile.extra.planes.length > 0 ? 21 : 9;
  const bare = { ...noise, suitability: LONGEST_VERDICT, structure: withData(["AAAA", "AAAA"]) };
  const [least, most] = [auto?.least ?? file, file].map((bytes) => payloadBeside(bare, bytes) - slack);
  const needed = (): number =>
    CODED_SHARE * bytesForSharpness(sharpnessAt, bandsOf(levels), FULL_SHARPNESS) +
    TABLE_BYTES * levels[0].components.length;
  const room = auto ? clamp(Math.round(needed()), least, most) : most;
  const encoded = yield* within(0.7, 1, encodeWithin(levels, fields.size, fields.components, room));
  if (!encoded) return undefined;
  const facts = {
    ...kept,
    unevenness: isBuilt ? 0 : unevenness,
    retained: encoded.retained,
    sharpness: sharpnessAt(encoded.step),
    resolved: photo.resolved,
    variety: tile.variety,
  };
  const suitability = judgeShapes(facts, layoutOf(fields));
  return { ...noise, suitability, structure: withData(encoded.data) };
}
