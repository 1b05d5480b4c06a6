import * as v from "valibot";
import { CUTOFFS } from "./coverage.js";
import {
  amplitude,
  angle,
  bandFields,
  bandwidth,
  between,
  frequency,
  knots,
  listOf,
  MAX_FREQUENCY,
  output,
  whole,
} from "./fields.js";
import { LIMITS } from "./limits.js";
import { byName, COLOR_NAMES, OUTPUT_NAMES } from "./maps.js";
import { structureSchema } from "./structure/schema.js";

export const FORMAT_VERSION = 1;

const text = v.pipe(v.string(), v.maxLength(4096));

const band = v.variant("kind", [
  v.looseObject({
    kind: v.literal("gabor"),
    ...bandFields,
    bandwidth,
    gaussians: listOf(v.strictTuple([frequency, frequency, amplitude]), 0, LIMITS.gaussians),
  }),
  v.looseObject({
    kind: v.literal("stretched"),
    ...bandFields,
    bandwidth: v.strictTuple([bandwidth, bandwidth]),
    angle,
    frequency: v.strictTuple([frequency, frequency]),
    amplitude,
  }),
  v.looseObject({
    kind: v.literal("ring"),
    ...bandFields,
    bandwidth,
    frequency: between(0, MAX_FREQUENCY),
    amplitude,
  }),
  v.looseObject({
    kind: v.literal("waves"),
    ...bandFields,
    waves: listOf(v.strictTuple([frequency, frequency, amplitude, angle]), 0, LIMITS.waves),
  }),
  v.looseObject({ kind: v.literal("wavelet"), ...bandFields, spacing: between(0.25, 1024), amplitude }),
]);

const channel = v.looseObject({
  histogram: v.optional(knots),
  given: v.optional(v.looseObject({ mean: knots, spread: listOf(between(0, 1000), 2, LIMITS.knots) })),
  mix: v.optional(listOf(between(-1000, 1000), 1, LIMITS.channels)),
  bands: listOf(band, 0, LIMITS.bandsPerChannel),
});

/** The schema of a .gabor.json, from which gabor.schema.json is generated. Checks across fields are in validate.ts. */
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
  preparation: v.optional(
    v.looseObject({
      corners: v.optional(listOf(between(-1e6, 1e6), 8, 8)),
      leftOut: v.optional(between(0, 1)),
      unused: v.optional(v.looseObject({ side: whole(1, 256), runs: listOf(whole(0, 2 ** 16), 1, 2 ** 16) })),
      heightConvention: v.optional(text),
    }),
  ),
  outputs: v.looseObject({
    ...byName(OUTPUT_NAMES, () => v.optional(output)),
    ...byName(COLOR_NAMES, () => output),
    opacity: v.optional(
      v.looseObject({ ...output.entries, coverage: v.optional(listOf(between(0, 1), CUTOFFS.length, CUTOFFS.length)) }),
    ),
  }),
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
