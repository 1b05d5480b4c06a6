// The types and validation of the .gabor-material.json format, which docs/material-file.md describes.
import * as v from "valibot";
import { between, listOf, whole } from "../../asset/fields.js";
import { LIMITS } from "../../asset/limits.js";
import { parseJson } from "../../asset/parse.js";
import type { GaborAsset } from "../../asset/types.js";
import { validateAsset } from "../../asset/validate.js";
import { messageOf } from "../../import/errors.js";
import { specsOf } from "../../synthesis/option-spec.js";
import { FEW_LAYERS, MAX_LAYERS, MAX_MAPS } from "../gpu/parameters/declarations.js";
import { TERRAIN_OPTIONS, type TerrainSettings } from "../terrain/options.js";
import type { TerrainRule } from "../terrain/rule.js";

export const MATERIAL_FORMAT = "gabor-material";
/** The highest format version of a material file that this package can read. */
const MATERIAL_VERSION = 2;
export const KINDS = ["terrain", "pbr", "standard", "openpbr", "unlit"] as const;

/** The property values of a Babylon material or plugin, keyed by their serialized names. */
export type Fields = Record<string, number | boolean | number[]>;

export interface SavedMap extends Record<
  "wrapU" | "wrapV" | "uScale" | "vScale" | "uOffset" | "vOffset" | "samplingMode",
  number
> {
  name: string;
  width: number;
  height: number;
  mipmaps: boolean;
  /** The map's pixels: RGBA with the row at v = 0 first, zlib-compressed and then base64-encoded. */
  data: string;
}

/** The contents of a .gabor-material.json. A terrain's own options are stored at the top level. */
export interface MaterialFile extends Partial<TerrainSettings> {
  format: typeof MATERIAL_FORMAT;
  version: number;
  name: string;
  kind: (typeof KINDS)[number];
  /** Each layer's options. `asset` is an index into `assets`, and each texture is `{ map }`, an index into `maps`. */
  layers: ({ asset: number } & Record<string, unknown>)[];
  surface: Fields;
  /**
   * The material values, such as `metallic`, that are multiplied by one of the asset's `EXTRA_MAPS`. The values are
   * stored apart from `surface`, so that an older reader that cannot draw the map also ignores the value.
   */
  mapped?: Fields;
  /** The settings of Babylon's own material plugins, such as the clear coat, keyed by plugin name. */
  plugins: Record<string, Fields>;
  maps: SavedMap[];
  assets: GaborAsset[];
}

const real = between(-1e30, 1e30);
const text = v.pipe(v.string(), v.maxLength(4096));
const fields = v.record(text, v.union([real, v.boolean(), listOf(real, 1, 16)]));
const side = whole(1, LIMITS.mapSide);

const mapSchema = v.looseObject({
  name: text,
  width: side,
  height: side,
  mipmaps: v.boolean(),
  wrapU: whole(0, 2),
  wrapV: whole(0, 2),
  uScale: real,
  vScale: real,
  uOffset: real,
  vOffset: real,
  samplingMode: whole(1, 12),
  data: v.string(),
});

const commonFields = {
  format: v.literal(MATERIAL_FORMAT),
  version: whole(1, MATERIAL_VERSION),
  name: text,
  kind: v.picklist(KINDS),
  layers: listOf(v.looseObject({ asset: whole(0, MAX_LAYERS - 1) }), 1, MAX_LAYERS),
  surface: fields,
  mapped: v.optional(fields),
  plugins: v.record(text, fields),
  maps: listOf(mapSchema, 0, MAX_MAPS),
  assets: listOf(v.unknown(), 1, MAX_LAYERS),
};

const schema = v.looseObject({
  ...commonFields,
  ...Object.fromEntries(specsOf(TERRAIN_OPTIONS).map(([name, spec]) => [name, v.optional(spec.schema)])),
});

/** The field names that every kind of material file may have, and the field names of a saved map. */
export const [FILE_FIELDS, MAP_FIELDS] = [Object.keys(commonFields), Object.keys(mapSchema.entries)];

/**
 * Returns the lowest format version that can hold these layers, so that older readers open every file that they can
 * draw, and reject the rest.
 */
export function versionFor(layers: MaterialFile["layers"]): number {
  return layers.length > FEW_LAYERS || layers.some(({ rule }) => (rule as TerrainRule | undefined)?.sharedPaint)
    ? 2
    : 1;
}

export function invalid(field: string, problem: string, cause?: unknown): Error {
  return new Error(`Invalid Gabor material: ${field} ${problem}`, { cause });
}

/** Parses and validates a material file. The layers' options and the maps' pixels are validated later, when used. */
export function parseMaterialFile(source: string | ArrayBuffer | ArrayBufferView): MaterialFile {
  const file = (parseJson(source, "Gabor material", LIMITS.materialBytes) ?? {}) as MaterialFile;
  if ((file.format as string) === "gabor")
    throw new Error("Not a Gabor material: it is one asset, which loadGaborAsync loads");
  if (file.format !== MATERIAL_FORMAT)
    throw new Error(`Not a Gabor material: it lacks the field format: "${MATERIAL_FORMAT}"`);
  if (typeof file.version === "number" && file.version > MATERIAL_VERSION)
    throw new Error(
      `This Gabor material has format version ${file.version}; this babylon-gabor reads up to version ${MATERIAL_VERSION}. Update the package`,
    );
  const issue = v.safeParse(schema, file, { abortEarly: true }).issues?.[0];
  if (issue) {
    const path = (issue.path ?? []).map(({ key }) => String(key).slice(0, 40)).join(".");
    throw invalid(path, issue.input === undefined ? "is missing" : `is wrong. ${issue.message.slice(0, 200)}`);
  }
  if (file.kind !== "terrain" && file.layers.length > 1)
    throw invalid("layers", "has several entries, but only a terrain can have more than one");
  file.layers.forEach(({ asset }, index) => {
    if (asset >= file.assets.length)
      throw invalid(`layers.${index}.asset`, `is ${asset}, which is not an index into assets`);
  });
  file.assets.forEach((asset, index) => {
    try {
      validateAsset(asset);
    } catch (cause) {
      throw invalid(`assets.${index}`, `is wrong. ${messageOf(cause)}`, cause);
    }
  });
  return file;
}
