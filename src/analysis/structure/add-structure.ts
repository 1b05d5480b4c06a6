import { stringifyGabor } from "../../asset/stringify.js";
import { checksumOf, payloadChecksum } from "../../asset/structure/checksum.js";
import { fittedOf } from "../../asset/structure/fitted.js";
import { layoutOf } from "../../asset/structure/layout.js";
import type { GaborAsset, Structure } from "../../asset/types.js";
import { type Steps, within } from "../../math/steps.js";
import type { ResolvedAnalyzeOptions } from "../options.js";
import { toDecimals } from "../rounding.js";
import type { Source } from "../windows/source.js";
import { toComponents } from "./components.js";
import { encodeWithin } from "./encode.js";
import { unevennessOf } from "./judge/evenness.js";
import { judgeShapes, LONGEST_VERDICT } from "./judge/verdict.js";
import { layOut } from "./lay-out.js";
import { readSheet } from "./sheet.js";

/** About what a structure's fields take beside the payload. */
const FIELD_BYTES = 1000;
/** A smaller payload would show less than the noise does. */
const LEAST_PAYLOAD = 600;

/** The asset with the source's shapes, in a file of at most `fileBytes`. Undefined if that leaves them no room. */
export function* addStructure(
  noise: GaborAsset,
  [source, overview]: [Source, Source?],
  options: ResolvedAnalyzeOptions,
  fileBytes: number,
): Steps<GaborAsset | undefined> {
  const payloadBeside = (asset: GaborAsset): number => 3 * Math.floor((fileBytes - stringifyGabor(asset).length) / 4);
  const expected = payloadBeside(noise) - (3 * FIELD_BYTES) / 4;
  if (expected < LEAST_PAYLOAD) return undefined;

  const photo = yield* within(0, 0.2, readSheet(source, overview, options));
  const unevenness = unevennessOf(photo.maps);
  const { tile, kept, isBuilt } = yield* within(0.2, 0.6, layOut(photo, expected, options.layout));
  const { size, span = size } = tile.fields;
  const texel = Math.sqrt((span[0] * span[1]) / (size[0] * size[1]));
  const levels = yield* within(0.6, 0.7, toComponents(tile.maps, texel, tile.gains));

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
  const room = payloadBeside({ ...noise, suitability: LONGEST_VERDICT, structure: withData(["AAAA", "AAAA"]) }) - slack;
  const encoded = yield* within(0.7, 1, encodeWithin(levels, fields.size, fields.components, room));
  if (!encoded) return undefined;
  const facts = {
    ...kept,
    unevenness: isBuilt ? 0 : unevenness,
    retained: encoded.retained,
    sharpness: photo.sharpness,
    variety: tile.variety,
  };
  const suitability = judgeShapes(facts, layoutOf(fields));
  return { ...noise, suitability, structure: withData(encoded.data) };
}
