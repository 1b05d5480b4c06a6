// Derives channel packing and an asset name from file names, when the caller has already assigned each file to a map.
import type { MapName } from "../../asset/maps.js";
import type { Readings } from "../fit/unpack.js";
import { platform } from "../platform.js";
import { stemOf } from "../read-source.js";
import { disambiguate } from "./disambiguate.js";
import { isGeneric, materialName, parseFileName } from "./file-name.js";

export type Paths = Partial<Record<MapName | "gloss", string | undefined>>;

/**
 * Works out from the file names how to unpack each channel-packed map. A map whose name does not indicate packing gets
 * no entry, and its channel is later guessed from its pixels.
 */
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
    // Ignore ambiguous names: a "mask" may hold anything, and "wall_normal_height" may be a plain height map unless the
    // same file is also given as the normal map.
    const picture = (["albedo", "normal"] as const).find((each) => maps[each]);
    if (text !== "mask" && (!picture || paths[picture] === path)) readings[map] = reading;
  }
  return readings;
}

/**
 * Returns the default asset name: the file name for a photo, or for a set of maps the material's name, without the word
 * that names the map, such as "albedo".
 */
export function nameOf(paths: Paths): string | undefined {
  if (paths.albedo === undefined) return undefined;
  const name = parseFileName(platform.resolve?.(paths.albedo) ?? paths.albedo);
  const isSet =
    name.word?.kind.maps.albedo && (Object.keys(paths).length > 1 || (isGeneric(name) && name.text!.length > 4));
  return isSet ? materialName(name) : stemOf(paths.albedo);
}
