import * as v from "valibot";
import { sum } from "../math/numbers.js";
import { LIMITS } from "./limits.js";
import { assetSchema, FORMAT_VERSION } from "./schema.js";
import type { GaborAsset } from "./types.js";

export const OUTPUT_NAMES = ["red", "green", "blue", "height", "roughness", "occlusion"] as const;

function fail(field: string, problem: string): never {
  throw new Error(`Invalid Gabor asset: ${field} ${problem}`);
}

/** Returns the value itself, unknown keys and all, or throws an error that names the field at fault. */
export function validateAsset(value: unknown): GaborAsset {
  const { format, version } = (value ?? {}) as { format?: unknown; version?: unknown };
  if (format !== "gabor") throw new Error('Not a Gabor asset: it lacks the field format: "gabor"');
  if (typeof version === "number" && version > FORMAT_VERSION)
    throw new Error(
      `This Gabor asset has format version ${version}; this babylon-gabor reads up to version ${FORMAT_VERSION}. Update the package`,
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
  return asset;
}

function checkReferences({ channels, outputs, groups = [] }: GaborAsset): void {
  const oneEach = (field: string, weights?: number[]): void => {
    if (weights && weights.length !== channels.length)
      fail(field, `has ${weights.length} entries for ${channels.length} channels`);
  };
  for (const name of OUTPUT_NAMES) oneEach(`outputs.${name}.weights`, outputs[name]?.weights);
  channels.forEach(({ histogram, mix, bands }, c) => {
    oneEach(`channels[${c}].mix`, mix);
    if (histogram?.some((knot, i) => knot < histogram[i - 1])) fail(`channels[${c}].histogram`, "must not fall");
    bands.forEach(({ group = -1 }, b) => {
      if (group >= groups.length) fail(`channels[${c}].bands[${b}].group`, `is ${group}, which groups does not have`);
    });
  });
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
