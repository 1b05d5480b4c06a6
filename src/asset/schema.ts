import * as v from "valibot";
import { KINDS } from "./bands.js";
import { between, knots, listOf, output, whole } from "./fields.js";
import { LIMITS } from "./limits.js";
import { byName, COLOR_NAMES, OUTPUT_NAMES } from "./maps.js";
import { structureSchema } from "./structure/schema.js";

export const FORMAT_VERSION = 1;

const text = v.pipe(v.string(), v.maxLength(4096));

const channel = v.looseObject({
  histogram: v.optional(knots),
  given: v.optional(v.looseObject({ mean: knots, spread: listOf(between(0, 1000), 2, LIMITS.knots) })),
  mix: v.optional(listOf(between(-1000, 1000), 1, LIMITS.channels)),
  bands: listOf(
    v.variant(
      "kind",
      Object.values(KINDS).map((kind) => kind.schema),
    ),
    0,
    LIMITS.bandsPerChannel,
  ),
});

/** The shape of a .gabor.json, from which gabor.schema.json is generated. validate.ts checks what spans fields. */
export const assetSchema = v.looseObject({
  format: v.literal("gabor"),
  version: v.literal(FORMAT_VERSION),
  name: v.optional(text),
  credit: v.optional(text),
  size: v.strictTuple([whole(1, 2 ** 22), whole(1, 2 ** 22)]),
  method: v.optional(text),
  suitability: v.optional(
    v.looseObject({ score: between(0, 1), verdict: v.picklist(["good", "fair", "poor"]), reason: text }),
  ),
  outputs: v.looseObject({ ...byName(OUTPUT_NAMES, () => v.optional(output)), ...byName(COLOR_NAMES, () => output) }),
  channels: listOf(channel, 1, LIMITS.channels),
  groups: v.optional(
    listOf(
      v.looseObject({
        name: text,
        type: v.picklist(["stochastic", "directional", "periodic"]),
        muted: v.optional(v.boolean()),
      }),
      0,
      LIMITS.groups,
    ),
  ),
  structure: v.optional(structureSchema),
});
