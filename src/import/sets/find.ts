// Finds the materials in a folder, a ZIP or a list of files. This module is imported on demand.
import { loadError } from "../errors.js";
import type { Bytes, SeekableFile } from "../platform.js";
import { type ImageSource, openFile, pathOf, readBytes, stemOf } from "../read-source.js";
import { sniff } from "../sniff.js";
import { firstVariant, type Namer } from "./assemble.js";
import { type FileName, materialName, parseFileName } from "./file-name.js";
import { readingsOf } from "./given-maps.js";
import { type Grouping, groupFiles, type MaterialSet } from "./group.js";
import { isImagePath } from "./image-path.js";
import { OPACITY } from "./vocabulary.js";

/** Maps each file's path to a function that opens the file, so that unused files are never read. */
export type Files = Map<string, () => Promise<ImageSource>>;

/**
 * Lists the images in a ZIP. Each image's key is `path`, the ZIP's own path, followed by the image's path inside the
 * ZIP.
 */
export async function filesInZip(zip: SeekableFile, path: string): Promise<Files> {
  const { openZip } = await import("./zip.js");
  return new Map([...(await openZip(zip))].map(([name, unpack]) => [`${path}/${name}`, unpack]));
}

/** Lists the images among the sources, including the images inside any ZIPs. */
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
      throw loadError(path, cause);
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

/**
 * Groups files into material sets. If there are no sets, each photo becomes its own material. Otherwise the files that
 * belong to no set are added to the first set's `skipped` list.
 */
export async function findMaterials(files: Files): Promise<MaterialSet[]> {
  const { sets, photos, problems } = await sortFiles(files);
  if (sets.length === 0 && problems.length > 0) throw new Error(problems[0].reason);
  if (sets.length === 0 && photos.length === 0) throw new Error("it holds no images");
  if (sets.length === 0) return photos.map(photoAsSet);
  // Append a number to distinguish materials with the same name in different folders.
  for (const [index, name] of sets.map((set) => set.name).entries()) {
    const twins = sets.slice(0, index).filter((set) => set.name === name || set.name.startsWith(`${name} (`)).length;
    if (twins > 0) sets[index].name = `${name} (${twins + 1})`;
  }
  const reason = "it is not a map of this material; pass it by itself to fit it";
  sets[0].skipped.push(...problems, ...photos.map((file) => ({ file, reason })));
  return sets;
}

function photoAsSet(path: string): MaterialSet {
  const name = parseFileName(path);
  const isColor = name.word?.kind.maps.albedo && name.text!.length > 1;
  const maps = { albedo: path };
  return { name: isColor ? materialName(name) : stemOf(path), maps, skipped: [], readings: readingsOf(maps) };
}

/**
 * Returns the materials that match `name` (case-insensitive), or all if `name` is undefined. With `onlyOne`, throws if
 * several match, unless they are colour variants of one material.
 */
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

/**
 * Lists the materials among picked files, each with its albedo, for a UI that lets the user choose. Returns an empty
 * list for a single file that is not a ZIP.
 */
export async function listMaterials(
  picked: readonly File[],
): Promise<{ set: MaterialSet; albedo(): Promise<ImageSource> }[]> {
  if (picked.length === 1 && !/\.zip$/i.test(picked[0].name)) return [];
  const files = await filesAmong(picked);
  const label = picked.length === 1 ? picked[0].name : "the files";
  const sets = await findMaterials(files).catch((cause) => Promise.reject(loadError(label, cause)));
  return sets.map((set) => ({ set, albedo: files.get(set.maps.albedo)! }));
}
