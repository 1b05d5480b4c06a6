// From a folder, a ZIP or several files to the materials in them. load.ts imports it on demand.
import { blame } from "../errors.js";
import type { Bytes, SeekableFile } from "../platform.js";
import { type ImageSource, openFile, pathOf, readBytes, stemOf } from "../read-source.js";
import { sniff } from "../sniff.js";
import { firstVariant, type Namer } from "./assemble.js";
import { type FileName, materialName, parseFileName } from "./file-name.js";
import { readingsOf } from "./given-maps.js";
import { type Grouping, groupFiles, type MaterialSet } from "./group.js";
import { isImagePath } from "./image-path.js";
import { OPACITY } from "./vocabulary.js";

/** Files by their paths. Each is read only if it is used. */
export type Files = Map<string, () => Promise<ImageSource>>;

/** The images in a ZIP, by paths that start with `path`. */
export async function filesInZip(zip: SeekableFile, path: string): Promise<Files> {
  const { openZip } = await import("./zip.js");
  return new Map([...(await openZip(zip))].map(([name, unpack]) => [`${path}/${name}`, unpack]));
}

/** The images among some sources, and in the ZIPs among them. */
export async function filesAmong(sources: readonly ImageSource[], signal?: AbortSignal): Promise<Files> {
  const files: Files = new Map();
  for (const source of sources) {
    const path = (source as File | undefined)?.webkitRelativePath || pathOf(source);
    if (!path)
      throw new TypeError("several files are told apart by their names: pass Files or URLs, or { albedo, ... }");
    if (isImagePath(path) || !/\.[^/\\]*$/.test(path)) files.set(path, async () => source);
    if (!/\.zip$/i.test(path)) continue;
    try {
      for (const entry of await filesInZip(await openFile(source, signal), path)) files.set(...entry);
    } catch (cause) {
      throw blame(path, cause);
    }
  }
  return files;
}

export async function sortFiles(files: Files, nameOf?: Namer): Promise<Grouping> {
  const names: FileName[] = [];
  for (const [path, open] of files) {
    const name = parseFileName(path);
    const isOpacity =
      name.text === "mask" &&
      !(await open()
        .then(readBytes)
        .then(hasAlpha, () => true));
    names.push(
      isOpacity
        ? { ...name, word: OPACITY, alternatives: name.alternatives.filter(({ text }) => text !== "mask") }
        : name,
    );
  }
  return groupFiles(names, nameOf);
}

function hasAlpha(bytes: Bytes): boolean {
  const format = bytes.length > 32 && sniff(bytes);
  return format === "PNG" ? bytes[25] === 6 : format === "TGA" ? bytes[16] === 32 : format !== "JPEG";
}

/** The sets among the files, or if there is none, each photo. Files beside the sets are reported as left out of the first. */
export async function findMaterials(files: Files): Promise<MaterialSet[]> {
  const { sets, photos, problems } = await sortFiles(files);
  if (sets.length === 0 && problems.length > 0) throw new Error(problems[0].reason);
  if (sets.length === 0 && photos.length === 0) throw new Error("it holds no images");
  if (sets.length === 0) return photos.map(photoAsSet);
  // Materials of one name, in several folders, are told apart by a number.
  for (const [index, name] of sets.map((set) => set.name).entries()) {
    const twins = sets.slice(0, index).filter((set) => set.name === name || set.name.startsWith(`${name} (`)).length;
    if (twins > 0) sets[index].name = `${name} (${twins + 1})`;
  }
  const reason = "it is no map of this material; pass it by itself to fit it";
  sets[0].skipped.push(...problems, ...photos.map((file) => ({ file, reason })));
  return sets;
}

function photoAsSet(path: string): MaterialSet {
  const name = parseFileName(path);
  const isColor = name.word?.kind.maps.albedo && name.text!.length > 1;
  const maps = { albedo: path };
  return { name: isColor ? materialName(name) : stemOf(path), maps, skipped: [], readings: readingsOf(maps) };
}

/** The material of that name, in any letter case, or without a name all of them. With `onlyOne`, several are an error. */
export async function chooseMaterials(
  files: Files,
  name: string | undefined,
  onlyOne: boolean,
): Promise<MaterialSet[]> {
  const all = await findMaterials(files);
  const isWanted = (own?: string): boolean => name === undefined || own?.toLowerCase() === String(name).toLowerCase();
  const exact = all.filter((set) => isWanted(set.name));
  const chosen = exact.length > 0 ? exact : all.filter((set) => isWanted(set.variantOf?.name));
  const names = all.map((set) => `"${set.name}"`).join(", ");
  if (chosen.length === 0) throw new Error(`it has no material "${name}", only ${names}`);
  if (!onlyOne || chosen.length === 1) return chosen;
  const first = firstVariant(chosen);
  if (first) return [first];
  throw new Error(
    `it holds ${all.length} materials: set the option material to one of ${names}, or call loadGaborAssetsAsync`,
  );
}

/** For whoever lets a person choose: the materials among picked files, each with its albedo. None for a lone image or asset. */
export async function listMaterials(
  picked: readonly File[],
): Promise<{ set: MaterialSet; albedo(): Promise<ImageSource> }[]> {
  if (picked.length === 1 && !/\.zip$/i.test(picked[0].name)) return [];
  const files = await filesAmong(picked);
  const label = picked.length === 1 ? picked[0].name : "the files";
  const sets = await findMaterials(files).catch((cause) => Promise.reject(blame(label, cause)));
  return sets.map((set) => ({ set, albedo: files.get(set.maps.albedo)! }));
}
