import * as v from "valibot";
import { angle, between, knots, listOf, output, value, whole } from "../fields.js";
import { LIMITS } from "../limits.js";
import { byName, COLOR_NAMES } from "../maps.js";
import { CODEC, CORE_PLANES, MAX_STORED_POWER, MAX_COMPONENTS, OCTAVES, SYMMETRIES, TILE_UNIT } from "./format.js";
import { MAX_COURSES, MAX_JOINTS } from "./layout.js";

const pair = <T>(item: v.GenericSchema<T>): v.GenericSchema<[T, T]> => v.strictTuple([item, item]);
const change = between(-4, 4);
const SUBBANDS = 1 + 3 * OCTAVES;

const payload = {
  components: whole(1, MAX_COMPONENTS),
  checksum: whole(0, 2 ** 32 - 1),
  data: v.pipe(
    v.string(),
    v.maxLength(LIMITS.assetBytes),
    v.regex(/^[A-Za-z0-9+/]*={0,2}$/, "It is damaged: it holds characters that are not base64"),
    v.description("The coded tile, in base64. docs/structure.md specifies it."),
  ),
};

const fields = {
  codec: v.literal(CODEC),
  size: pair(v.pipe(v.number(), v.minValue(TILE_UNIT), v.maxValue(LIMITS.tileSide), v.multipleOf(TILE_UNIT))),
  span: v.optional(pair(between(1, 2 ** 22))),
  rotation: v.optional(angle),
  means: v.looseObject({ ...byName(CORE_PLANES, () => v.optional(value)), ...byName(COLOR_NAMES, () => value) }),
  cells: pair(whole(1, 16)),
  periods: v.optional(pair(whole(0, LIMITS.tileSide))),
  courses: v.optional(
    v.looseObject({
      upright: v.optional(v.boolean()),
      ends: listOf(whole(2, LIMITS.tileSide), 1, MAX_COURSES),
      joints: listOf(listOf(whole(0, LIMITS.tileSide - 1), 0, MAX_JOINTS), 1, MAX_COURSES),
      blend: between(0.5, 64),
      jointWidth: v.optional(between(0, LIMITS.tileSide)),
      tone: v.optional(between(0, 1)),
      grain: v.optional(v.strictTuple([between(0, 1), between(0.1, 64), between(0.1, 64)])),
    }),
  ),
  symmetries: v.optional(listOf(v.picklist(SYMMETRIES), 0, SYMMETRIES.length)),
  pieceSize: between(2, 256),
  softness: between(0.001, 0.35),
  slow: v.optional(v.strictTuple([change, change, change, change])),
  slope: v.optional(between(0, 100)),
  occlusionStrength: v.optional(between(0, 100)),
  fitted: v.optional(
    v.looseObject({
      outputs: v.looseObject({ red: output, green: output, blue: output }),
      histograms: listOf(knots, 1, LIMITS.channels),
      power: listOf(listOf(between(-MAX_STORED_POWER, MAX_STORED_POWER), SUBBANDS, SUBBANDS), 1, LIMITS.channels),
    }),
  ),
  share: v.optional(between(0, 1)),
  ...payload,
  extra: v.optional(
    v.looseObject({
      planes: listOf(v.pipe(v.string(), v.regex(/^\w{1,64}$/)), 1, MAX_COMPONENTS),
      means: listOf(value, 1, MAX_COMPONENTS),
      ...payload,
    }),
  ),
};

/** The schema of an asset's `structure`. Checks across fields are in `checkStructure`. */
export const structureSchema = v.looseObject({ ...fields, other: v.optional(v.looseObject(fields)) });
