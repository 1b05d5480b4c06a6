// What the names of a material's files say, where the caller has said which is which.
import type { MapName } from "../fit/job.js";
import type { Readings } from "../fit/unpack.js";
import { platform } from "../platform.js";
import { stemOf } from "../read-source.js";
import { materialName, parseFileName } from "./file-name.js";

export type Paths = Partial<Record<MapName | "gloss", string | undefined>>;

/** Only the name of a packed file counts. The others are read by what they hold. */
export function readingsOf(paths: Paths): Readings {
  const readings: Readings = "gloss" in paths ? { roughness: { channel: "auto", smooth: true } } : {};
  for (const map of ["roughness", "height", "occlusion"] as const) {
    const path = paths[map] ?? (map === "roughness" ? paths.gloss : undefined);
    const { word, text } = parseFileName(path ?? "");
    const reading = word?.kind.maps[map];
    if (reading && reading.channel !== "auto" && text !== "mask") readings[map] = reading;
  }
  return readings;
}

/** A photo is named after its file, and a material after its set. Neither is ever called "albedo". */
export function nameOf(paths: Paths): string | undefined {
  if (paths.albedo === undefined) return undefined;
  const name = parseFileName(platform.resolve?.(paths.albedo) ?? paths.albedo);
  const isSet = name.word?.kind.maps.albedo && (Object.keys(paths).length > 1 || (!name.base && name.text!.length > 4));
  return isSet ? materialName(name) : stemOf(paths.albedo);
}
