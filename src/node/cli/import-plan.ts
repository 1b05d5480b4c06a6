import { dirname, join, parse, relative, resolve } from "node:path";
import { loadError } from "../../import/errors.js";
import { firstVariant } from "../../import/sets/assemble.js";
import { type Interpretation, materialName } from "../../import/sets/file-name.js";
import { type Files, filesInZip, findMaterials, sortFiles } from "../../import/sets/find.js";
import type { MaterialSet } from "../../import/sets/group.js";
import { openOnDisk } from "../files.js";
import { formatOf, isFolder, type Listed, listImages } from "../list-images.js";
import { ASSET_ENDING, separateOutputs } from "./separate-outputs.js";

export interface PlannedImport {
  /**
   * The path of the photo, or of a texture set's albedo map. For a file in a ZIP, this is the ZIP's path followed by
   * the file's path within the ZIP.
   */
  file: string;
  output: string;
  set?: MaterialSet;
  zip?: string;
  /** Why this file cannot be imported. */
  error?: string;
}

/** An input file on disk, with the output folder for its asset. */
type Found = Listed & { folder: string; wasNamed: boolean };

/**
 * Lists every photo and material in `inputs` (files, ZIPs and folders), each with the output path of its asset. If an
 * input folder contains the `mask` file, that file is not treated as a photo.
 */
export async function planImports(
  inputs: string[],
  out: string | undefined,
  findsSets: boolean,
  mask?: string,
): Promise<PlannedImport[]> {
  const isMask = ({ file, wasNamed }: Found): boolean =>
    !wasNamed && mask !== undefined && resolve(file) === resolve(mask);
  const found = (await findFiles(inputs, out)).filter((each) => !isMask(each));
  const [plan, images]: [PlannedImport[], Map<string, Found>] = [[], new Map()];
  for (const each of found) {
    if (each.error) plan.push({ file: each.file, output: "", error: each.error });
    else if ((await formatOf(each.file)) === "ZIP") plan.push(...(await planZip(each, findsSets)));
    else if (each.wasNamed || !/\.zip$/i.test(each.file)) images.set(each.file, each);
  }
  plan.push(...(await planImages(images, findsSets)));
  if (plan.length === 0)
    return [{ file: inputs[0], output: "", error: loadError(inputs[0], "it holds no images").message }];
  const order = found.map(({ file }) => file);
  plan.sort((a, b) => order.indexOf(a.zip ?? a.file) - order.indexOf(b.zip ?? b.file));

  const isOneImage = inputs.length === 1 && images.has(inputs[0]);
  const namesFile = out && !/[/\\]$/.test(out) && !(await isFolder(out)) && (isOneImage || /\.json$/i.test(out));
  if (plan.length === 1 && namesFile) return [{ ...plan[0], output: out }];
  // If the output is a single file and the texture sets are colour variants of one material, import only the first set.
  const set = namesFile && plan.every((item) => item.set) && firstVariant(plan.map((item) => item.set!));
  return set ? [{ ...plan[0], set, output: out }] : separateOutputs(plan);
}

async function findFiles(inputs: string[], out?: string): Promise<Found[]> {
  const found = new Map<string, Found>();
  for (const input of inputs) {
    const wasNamed = !(await isFolder(input));
    const files = wasNamed ? [{ file: input }] : await listImages(input);
    if (files.length === 0) files.push({ file: input, error: loadError(input, "the folder holds no images").message });
    for (const listed of files) {
      const own = dirname(listed.file);
      found.set(resolve(listed.file), {
        ...listed,
        wasNamed,
        folder: out ? join(out, wasNamed ? "" : relative(input, own)) : own,
      });
    }
  }
  return [...found.values()];
}

async function planImages(images: Map<string, Found>, findsSets: boolean): Promise<PlannedImport[]> {
  const planned = (file: string): PlannedImport => ({
    file,
    output: join(images.get(file)!.folder, parse(file).name + ASSET_ENDING),
  });
  if (!findsSets || images.size < 2) return [...images.keys()].map(planned);
  const files: Files = new Map([...images.keys()].map((file) => [file, async () => file]));
  const { sets, photos, problems } = await sortFiles(files, nameOnDisk);
  const hint = "; the flags are --albedo, --normal and so on, and --no-sets fits each image by itself";
  return [
    ...sets.map((set) => ({ ...planned(set.maps.albedo), set })),
    ...photos.map(planned),
    ...problems.map(({ file, reason }) => ({ file, output: "", error: loadError(file, reason + hint).message })),
  ];
}

/** Names a material using its absolute path, since a relative path may omit the folder that provides the name. */
function nameOnDisk(albedo: Interpretation): string {
  return materialName({ ...albedo, folder: resolve(albedo.folder) });
}

async function planZip({ file: zip, folder, wasNamed }: Found, findsSets: boolean): Promise<PlannedImport[]> {
  try {
    const files = await filesInZip(await openOnDisk(zip), zip);
    if (files.size === 0 && !wasNamed) return [];
    const each = findsSets || files.size === 0 ? [files] : [...files].map((entry) => new Map([entry]));
    const sets = (await Promise.all(each.map(findMaterials))).flat();
    return sets.map((set) => ({
      file: set.maps.albedo,
      zip,
      set,
      output: join(folder, safePath(set.maps.albedo.slice(zip.length + 1))),
    }));
  } catch (cause) {
    return [{ file: zip, output: "", error: loadError(zip, cause).message }];
  }
}

/** Returns the relative output path for a ZIP entry's asset, sanitized so that it cannot escape the output folder. */
function safePath(entry: string): string {
  const parts = entry
    .split(/[/\\]/)
    .map((part) => part.replace(/[\p{Cc}<>:"|?*]/gu, "_").replace(/^[. ]+|[. ]+$/g, ""));
  return join(...parts.slice(0, -1).filter(Boolean), parse(parts.at(-1)!).name + ASSET_ENDING);
}
