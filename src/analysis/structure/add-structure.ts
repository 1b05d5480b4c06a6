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
import { toComponents } from "./components.js";
import { bytesForFullQuality, encodeWithin } from "./encode.js";
import { judgeShapes, needsLargerTile, LONGEST_VERDICT } from "./judge/verdict.js";
import { layOut } from "./lay-out.js";
import { sharpnessOfMaps } from "./sharpness.js";
import { readSheet } from "./sheet.js";

/** The approximate size in bytes of the JSON fields of an asset's `structure`, without the payload (the coded tile). */
const FIELD_BYTES = 1000;
/** The smallest useful payload, in bytes. A smaller coded tile would look worse than noise alone. */
const MIN_PAYLOAD = 600;

/**
 * With `maxBytes: "auto"`, a tile that turns out too small is cut again with its byte budget multiplied by this factor.
 */
const MORE_ROOM = 2.2;
/**
 * How much the unevenness score (how much the photo's regions differ) rises with the fraction of the photo that was
 * excluded as shadows or objects. A photo that is still uneven after much has been excluded is probably a picture, not
 * a texture.
 */
const CUT_UNEVENNESS = 0.7;

/**
 * Cuts and encodes a tile of the photo, and returns the noise asset with that tile as its `structure`. Returns
 * undefined if the byte budget is too small for a tile.
 */
export function* addStructure(
  noise: GaborAsset,
  [source, overview]: [Source, Source?],
  options: ResolvedAnalyzeOptions,
  { file, auto }: Budget,
): Steps<GaborAsset | undefined> {
  const payloadBeside = (asset: GaborAsset, bytes: number): number =>
    3 * Math.floor((bytes - stringifyGabor(asset).length) / 4);
  const [part, whole] = [auto?.first ?? file, file].map((bytes) => payloadBeside(noise, bytes - FIELD_BYTES));
  if (part < MIN_PAYLOAD) return undefined;

  const photo = yield* within(0, 0.2, readSheet(source, overview, options));
  let laidOut = yield* within(0.2, 0.55, layOut(photo, { part, whole }, options.layout));
  if (auto && !laidOut.tile.fields.courses && needsLargerTile({ ...laidOut.kept, ...laidOut.tile }))
    laidOut = yield* within(0.55, 0.6, layOut(photo, { part: MORE_ROOM * part, whole }, options.layout));
  const { tile, kept, unevenness, wires } = laidOut;
  const { size, span = size } = tile.fields;
  const texel = Math.sqrt((span[0] * span[1]) / (size[0] * size[1]));
  const levels = yield* within(0.6, 0.7, toComponents(tile.maps, texel, tile.gains, noise.outputs.opacity?.mean));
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
  // Reserve bytes for each payload's checksum digits and base64 padding, which are not known yet.
  const slack = tile.extra.planes.length > 0 ? 21 : 9;
  const bare = { ...noise, suitability: LONGEST_VERDICT, structure: withData(["AAAA", "AAAA"]) };
  const [least, most] = [auto?.least ?? file, file].map((bytes) => payloadBeside(bare, bytes) - slack);
  const room = auto ? clamp(bytesForFullQuality(levels, sharpnessAt), least, most) : most;
  const encoded = yield* within(0.7, 1, encodeWithin(levels, fields.size, fields.components, room));
  if (!encoded) return undefined;
  const facts = {
    ...kept,
    unevenness: unevenness * (1 + (options.mask ? 0 : CUT_UNEVENNESS * (noise.preparation?.leftOut ?? 0))),
    retained: encoded.retained,
    sharpness: sharpnessAt(encoded.step),
    resolved: photo.resolved,
    variety: tile.variety,
    wires,
  };
  const suitability = judgeShapes(facts, layoutOf(fields));
  return { ...noise, suitability, structure: withData(encoded.data) };
}
