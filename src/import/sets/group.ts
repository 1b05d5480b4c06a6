// Sorts the images of a download into materials, by their names alone.
import type { MapName } from "../fit/job.js";
import type { Readings } from "../fit/unpack.js";
import { type FileName, materialName } from "./file-name.js";

/** Which file of a folder or a ZIP was taken as what. */
export interface SetReport {
  name: string;
  /** The paths of the material's maps. A packed file stands under each map that it holds. */
  maps: { albedo: string } & Partial<Record<MapName, string>>;
  /** What was left out, and why. */
  skipped: { file: string; reason: string }[];
}

export interface MaterialSet extends SetReport {
  readings: Readings;
}

export interface Grouping {
  sets: MaterialSet[];
  /** Images that are no map of any set. */
  photos: string[];
  /** Maps that are not a material, each group with what to do about it. */
  problems: { file: string; reason: string }[];
}

const MAPS: MapName[] = ["albedo", "normal", "roughness", "height", "occlusion"];
/** Best first. EXR is slow to read, and few platforms read what is not listed. */
const ENDINGS = [/\.png$/i, /\.(tga|bmp)$/i, /\.tiff?$/i, /\.(jpe?g|jfif|webp|avif)$/i, /\.exr$/i];
/** Of several sizes, the one nearest to this is taken: a tile holds no more. */
const BEST_SIDE = 2048;

export function groupFiles(files: FileName[]): Grouping {
  const groups = new Map<string, FileName[]>();
  for (const file of files.toSorted((a, b) => (a.path < b.path ? -1 : 1)))
    groups.set(file.key, [...(groups.get(file.key) ?? []), file]);
  const { sets, photos, problems }: Grouping = { sets: [], photos: [], problems: [] };
  const loose: FileName[] = [];
  const lacking: FileName[][] = [];
  for (const group of groups.values()) {
    const maps = isLettered(group) ? [] : group.filter(({ word }) => word);
    const plain = group.filter((file) => !file.word && !file.isPreview);
    const albedos = maps.some((file) => holds(file, "albedo")) ? maps.filter((file) => holds(file, "albedo")) : plain;
    const others = maps.filter((file) => !holds(file, "albedo"));
    if (albedos.length > 0 && others.length > 0) sets.push(assemble(group, albedos));
    else if (
      albedos.length === 0 &&
      others.some(({ word }) => word!.kind.isDistinct) &&
      (others.length > 1 || !others[0].base)
    )
      lacking.push(group);
    else loose.push(...group);
  }
  for (const group of lacking) {
    // "stone.jpg" beside "normal.png" and "roughness.png".
    const beside = loose.filter((file) => file.folder === group[0].folder && !file.isPreview);
    if (!group[0].base && beside.length === 1)
      sets.push(assemble([...group, ...loose.splice(loose.indexOf(beside[0]), 1)], beside));
    else if (group.length === 1) loose.push(...group);
    else problems.push({ file: group[0].path, reason: withoutAlbedo(group) });
  }
  for (const file of loose) {
    const owner = file.isPreview && sets.find(({ maps }) => isNear(file.folder, maps.albedo));
    if (owner) owner.skipped.push({ file: file.path, reason: "it is a preview" });
    else photos.push(file.path);
  }
  return { sets, photos, problems };
}

function holds({ word }: FileName, map: MapName): boolean {
  return word?.kind.maps[map] !== undefined;
}

/** "tile_a", "tile_b" and "tile_d" are a series of photos. Unreal's letters come with an N. */
function isLettered(group: FileName[]): boolean {
  const words = group.flatMap(({ text }) => text ?? []);
  if (words.length === 0 || words.some((text) => text.length > 1)) return false;
  return !words.includes("n") || words.filter((text) => "abcd".includes(text)).length > 2;
}

/** Whether a folder is that of the albedo, above it, or just below it. */
function isNear(folder: string, albedo: string): boolean {
  return albedo.startsWith(folder.replace(/[/\\]?(previews?|thumbs)$/i, ""));
}

function withoutAlbedo(group: FileName[]): string {
  const names = group.map(({ path }) => path.replace(/^.*[/\\]/s, "")).join(", ");
  return `no colour map is among ${names}: pass each file as its map, with albedo for the colour`;
}

function assemble(group: FileName[], albedos: FileName[]): MaterialSet {
  const best = (files: FileName[], side: number): FileName | undefined =>
    files.toSorted((a, b) => costOf(a, side) - costOf(b, side))[0];
  const albedo = best(albedos, BEST_SIDE)!;
  const chosen = { albedo } as Record<MapName, FileName | undefined>;
  for (const map of MAPS.slice(1))
    chosen[map] = best(
      group.filter((file) => holds(file, map)),
      albedo.side ?? BEST_SIDE,
    );
  const taken = MAPS.flatMap((map) => (chosen[map] ? [[map, chosen[map]] as const] : []));
  const skipped = group.flatMap((file) => {
    const { unused, maps = {} } = file.word?.kind ?? {};
    const uses = taken.some(([, each]) => each === file);
    const rival = MAPS.find((map) => map in maps);
    if (uses) return unused ? [{ file: file.path, reason: `an asset has no place for its ${unused}` }] : [];
    const reason = rival
      ? `another file is the ${rival} map; to use this one, pass it as that`
      : unused
        ? `an asset has no place for ${unused}`
        : "it names no map, so it is taken for a preview";
    return [{ file: file.path, reason }];
  });
  return {
    name: materialName(albedo),
    maps: Object.fromEntries(taken.map(([map, { path }]) => [map, path])) as SetReport["maps"],
    skipped,
    readings: Object.fromEntries(
      taken
        .filter(([map]) => map !== "albedo" && map !== "normal")
        .map(([map, file]) => [map, file.word!.kind.maps[map]]),
    ),
  };
}

/** A format that can be read counts most, then the word, then the size, then the format. */
function costOf({ path, word, side }: FileName, wanted: number): number {
  const ending = ENDINGS.findIndex((pattern) => pattern.test(path));
  return (ending < 0 ? 1e6 : ending) + 1000 * (word?.rank ?? 0) + 10 * Math.abs(Math.log2((side ?? wanted) / wanted));
}
