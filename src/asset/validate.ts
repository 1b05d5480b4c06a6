import * as v from "valibot";
import { sum } from "../math/numbers.js";
import { LIMITS } from "./limits.js";
import { assetSchema, FORMAT_VERSION } from "./schema.js";
import { checksumOf, payloadChecksum } from "./structure/checksum.js";
import { COLOR_NAMES, OUTPUT_NAMES } from "./maps.js";
import { CODEC } from "./structure/format.js";
import type { Courses, GaborAsset, Structure } from "./types.js";

function fail(field: string, problem: string): never {
  throw new Error(`Invalid Gabor asset: ${field} ${problem}`);
}

/**
 * Validates an asset and returns the same object, including unknown keys. Throws an error that names any invalid field.
 */
export function validateAsset(value: unknown): GaborAsset {
  const { format, version } = (value ?? {}) as { format?: unknown; version?: unknown };
  if (format === "gabor-material")
    throw new Error("Not a Gabor asset: it is a whole material, which loadGaborMaterialAsync loads");
  if (format !== "gabor") throw new Error('Not a Gabor asset: it lacks the field format: "gabor"');
  if (typeof version === "number" && version > FORMAT_VERSION)
    throw new Error(
      `This Gabor asset has format version ${version}; this babylon-gabor reads up to version ${FORMAT_VERSION}. Update the package`,
    );
  const codec = (value as GaborAsset).structure?.codec as unknown;
  if (typeof codec === "number" && codec > CODEC)
    throw new Error(
      `The shapes of this Gabor asset have codec ${codec}; this babylon-gabor reads up to ${CODEC}. Update the package`,
    );
  const issue = v.safeParse(assetSchema, value, { abortEarly: true }).issues?.[0];
  if (issue) {
    const keys = (issue.path ?? []).map(({ key }) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`));
    const message = issue.message.slice(0, 200).replace(/\p{Cc}+/gu, " ");
    const missing = issue.kind === "schema" && issue.input === undefined;
    fail(keys.join("").slice(1), missing ? "is missing" : `is wrong. ${message}`);
  }
  const asset = value as GaborAsset;
  checkReferences(asset);
  checkTotals(asset);
  if (asset.structure) checkStructure(asset.structure, "structure");
  if (asset.structure?.other) checkStructure(asset.structure.other, "structure.other");
  return asset;
}

function checkReferences({ channels, outputs, groups = [] }: GaborAsset): void {
  const oneEach = (field: string, weights?: number[]): void => {
    if (weights && weights.length !== channels.length)
      fail(field, `has ${weights.length} entries for ${channels.length} channels`);
  };
  for (const name of OUTPUT_NAMES) oneEach(`outputs.${name}.weights`, outputs[name]?.weights);
  if (outputs.opacity?.coverage?.some((share, i, all) => share > all[i - 1]))
    fail("outputs.opacity.coverage", "must not increase");
  channels.forEach(({ histogram, mix, bands }, c) => {
    oneEach(`channels[${c}].mix`, mix);
    if (histogram?.some((knot, i) => knot < histogram[i - 1])) fail(`channels[${c}].histogram`, "must not decrease");
    bands.forEach(({ group = -1 }, b) => {
      if (group >= groups.length) fail(`channels[${c}].bands[${b}].group`, `is ${group}, but there is no such group`);
    });
  });
}

/**
 * Checks the checksums of an asset's `structure` (its coded tile) and the consistency of the structure's fields,
 * without decoding the compressed data. The checksum detects corruption, and the decoder later rejects any other
 * invalid data.
 */
function checkStructure(structure: Structure, field: string): void {
  if (structure.data.length % 4 > 0) fail(`${field}.data`, "is damaged: it has been cut off");
  if (checksumOf(structure) !== structure.checksum)
    fail(`${field}.data`, "is damaged, or size, components or means were changed: the checksum does not match");
  const { extra, size } = structure;
  if (extra && (extra.data.length % 4 > 0 || payloadChecksum(size, extra) !== extra.checksum))
    fail(`${field}.extra.data`, "is damaged, or its planes or components were changed: the checksum does not match");
  if (extra && extra.means.length !== extra.planes.length)
    fail(`${field}.extra.means`, "must have one entry per plane");
  if (structure.courses) checkCourses(structure.courses, size, `${field}.courses`);
  const { outputs, histograms, power } = structure.fitted ?? {};
  const counts = [histograms, power, ...COLOR_NAMES.map((name) => outputs?.[name].weights)].map((list) => list?.length);
  if (new Set(counts).size > 1) fail(`${field}.fitted`, "has lists for different numbers of channels");
}

function checkCourses({ upright, ends, joints }: Courses, size: number[], field: string): void {
  const [along, across] = upright ? [size[1], size[0]] : size;
  if (ends.at(-1) !== across || ends.some((end, index) => end <= ends[index - 1]))
    fail(`${field}.ends`, `must rise, up to the tile's ${across} texels`);
  if (joints.length !== ends.length) fail(`${field}.joints`, "must have a list for each course");
  if (joints.flat().some((joint) => joint >= along))
    fail(`${field}.joints`, `must lie within the tile's ${along} texels`);
}

function checkTotals({ channels }: GaborAsset): void {
  const bands = channels.flatMap((channel) => channel.bands);
  const totals: [string, number, number][] = [
    ["Gaussians", sum(bands.map((band) => (band.kind === "gabor" ? band.gaussians.length : 0))), LIMITS.gaussians],
    ["waves", sum(bands.map((band) => (band.kind === "waves" ? band.waves.length : 0))), LIMITS.waves],
    [
      "bands of other kinds",
      bands.filter(({ kind }) => kind !== "gabor" && kind !== "waves").length,
      LIMITS.shapedBands,
    ],
    ["streams", new Set(bands.map((band) => band.stream ?? 0)).size, LIMITS.streams],
  ];
  for (const [what, count, limit] of totals)
    if (count > limit) fail("channels", `hold ${count} ${what}; the limit is ${limit}`);
}
