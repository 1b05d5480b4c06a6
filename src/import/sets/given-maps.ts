// What the names of a material's files say, where the caller has said which is which.
import type { MapName } from "../../asset/maps.js";
import type { Readings } from "../fit/unpack.js";
import { platform } from "../platform.js";
import { stemOf } from "../read-source.js";
import { disambiguate } from "./disambiguate.js";
import { isGeneric, materialName, parseFileName } from "./file-name.js";

export type Paths = Partial<Record<MapName | "gloss", string | undefined>>;

/** How the packed files among these are read. A file whose name says nothing of packing is read by what it holds. */
export function readingsOf(paths: Paths): Readings {
  const readings: Readings = "gloss" in paths ? { roughness: { channel: "auto", smooth: true } } : {};
  const given = Object.entries(paths);
  const names = disambiguate(given.map(([, path]) => parseFileName(path ?? "")));
  for (const [index, [role, path]] of given.entries()) {
    const map = (role === "gloss" ? "roughness" : role) as MapName;
    const { word, text } = names[index];
    const { maps = {} } = word?.kind ?? {};
    const reading = maps[map];
    if (!reading || (reading.channel === "auto" && !reading.alpha)) continue;
    // A "mask" may be anything, and "wall_normal_height" may be a plain height map unless it is also the normal map.
    const picture = (["albedo", "normal"] as const).find((each) => maps[each]);
    if (text !== "mask" && (!picture || paths[picture] === path)) readings[map] = reading;
  }
  return readings;
}

/** A photo is named after its file, and a material after its set. Neither is ever called "albedo". */
export function nameOf(paths: Paths): string | undefined {
  if (paths.albedo === undefined) return undefined;
  const name = parseFileName(platform.resolve?.(paths.albedo) ?? paths.albedo);
  const isSet =
    name.word?.kind.maps.albedo && (Object.keys(paths).length > 1 || (isGeneric(name) && name.text!.length > 4));
  return isSet ? materialName(name) : stemOf(paths.albedo);
}
