// Groups the images of a downloaded texture set into materials, by their file names alone.
import { assembleSets, type MaterialSet, type Namer } from "./assemble.js";
import { disambiguate, groupByKey, isColor } from "./disambiguate.js";
import { type FileName, type Interpretation, materialName } from "./file-name.js";

export type { MaterialSet, SetReport } from "./assemble.js";

export interface Grouping {
  sets: MaterialSet[];
  /** Paths of the images that belong to no material set. */
  photos: string[];
  /** Groups of maps that lack a colour map, each reported as one file of the group and advice for the user. */
  problems: { file: string; reason: string }[];
}

export function groupFiles(files: FileName[], nameOf: Namer = materialName): Grouping {
  const { sets, photos, problems }: Grouping = { sets: [], photos: [], problems: [] };
  let loose: Interpretation[] = [];
  const colorless: Interpretation[][] = [];
  for (const group of groupByKey(disambiguate(files.toSorted((a, b) => (a.path < b.path ? -1 : 1)))).values()) {
    const maps = isLettered(group) ? [] : group.filter(({ word }) => word);
    const albedos = maps.some(isColor) ? maps.filter(isColor) : group.filter((file) => !file.word && !file.isPreview);
    const others = maps.filter((file) => !isColor(file));
    if (albedos.length > 0 && others.length > 0) sets.push(...assembleSets(group, albedos, nameOf));
    else if (albedos.length === 0 && (others.some(isDistinct) || others.length > 1)) colorless.push(group);
    else loose.push(...group);
  }
  for (const group of colorless) {
    const adopted = colorsFor(group, loose);
    loose = loose.filter((file) => !adopted.includes(file));
    for (const albedos of groupByKey(adopted).values())
      sets.push(...assembleSets([...group, ...albedos], albedos, nameOf));
    if (adopted.length > 0) continue;
    if (group.filter(({ word }) => word).length > 1 && group.some(isDistinct))
      problems.push({ file: group[0].path, reason: withoutAlbedo(group) });
    else loose.push(...group);
  }
  for (const file of loose) {
    const owner = file.isPreview && sets.find(({ maps }) => isNear(file.folder, maps.albedo));
    if (owner) owner.skipped.push({ file: file.path, reason: "it is a preview" });
    else photos.push(file.path);
  }
  return { sets, photos, problems };
}

function isDistinct({ word }: Interpretation): boolean {
  return word?.kind.isDistinct === true;
}

/** Finds colour maps for a group of maps that has no colour map, among the ungrouped files in the same folder. */
function colorsFor(group: Interpretation[], loose: Interpretation[]): Interpretation[] {
  const [map] = group;
  const beside = loose.filter((file) => file.folder === map.folder && !file.isPreview);
  // If the maps' file names hold no material name, a single other image in their folder is their colour map:
  // "stone.jpg" with "normal.png" and "roughness.png".
  if (!map.base && beside.length === 1 && group.some(isDistinct)) return beside;
  // Accept colour maps whose names extend the group's: "leather_red_col" and "leather_blue_col" for "leather_normal".
  const extendsName = ({ base }: Interpretation): boolean =>
    !map.base || (base.startsWith(map.base) && !/^(\p{Ll}\p{Ll}|\d\d)/u.test(base.slice(map.base.length - 1)));
  return beside.filter((file) => isColor(file) && file.text!.length > 1 && extendsName(file));
}

/**
 * Whether a group is a lettered series of photos, such as "tile_a", "tile_b" and "tile_d", rather than maps with
 * Unreal's one-letter suffixes. A set of Unreal maps would include the suffix N, for the normal map.
 */
function isLettered(group: Interpretation[]): boolean {
  const words = group.flatMap(({ text }) => text ?? []);
  if (words.length === 0 || words.some((text) => text.length > 1)) return false;
  return !words.includes("n") || words.filter((text) => "abcd".includes(text)).length > 2;
}

/** Whether `folder` contains the albedo file at any depth, or is a previews subfolder of such a folder. */
function isNear(folder: string, albedo: string): boolean {
  return albedo.startsWith(folder.replace(/[/\\]?(previews?|thumbs)$/i, ""));
}

function withoutAlbedo(group: Interpretation[]): string {
  const names = group.map(({ path }) => path.replace(/^.*[/\\]/s, "")).join(", ");
  return `no colour map is among ${names}: say which file is which map, and pass the colour map as albedo`;
}
