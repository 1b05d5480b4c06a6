// Resolves output path collisions by renaming assets that would be written to the same file.
import { basename, dirname, extname, join, parse, resolve, sep } from "node:path";
import { isGeneric, materialName, parseFileName } from "../../import/sets/file-name.js";

export const ASSET_ENDING = ".gabor.json";

interface Destination {
  /**
   * The path of the photo, or of a texture set's albedo map. For a file in a ZIP, this is the ZIP's path followed by
   * the file's path within the ZIP.
   */
  file: string;
  output: string;
  zip?: string;
  error?: string;
}

/** A renaming rule: returns a new output path for `item`, whose current path is shared by all the items in `clash`. */
type RenameRule = (item: Destination, clash: Destination[]) => string;

/**
 * Moves the output for a file in a ZIP into a folder named after the ZIP. Two ZIPs, or a ZIP and its extracted copy,
 * may hold files with the same name.
 */
const intoZipFolder: RenameRule = ({ output, zip }) =>
  zip ? join(dirname(output), parse(zip).name, basename(output)) : output;

/** Names an output after its source folder: a/albedo.jpg and b/albedo.jpg become a.gabor.json and b.gabor.json. */
const nameAfterFolder: RenameRule = ({ file, output, zip }, clash) => {
  const name = parseFileName(resolve(file));
  const isOneFolder = clash.every((other) => dirname(resolve(other.file)) === name.folder);
  return zip || isOneFolder || !isGeneric(name) ? output : join(dirname(output), materialName(name) + ASSET_ENDING);
};

/** Keeps the image's extension: sand.jpg and sand.png become sand.jpg.gabor.json and sand.png.gabor.json. */
const keepExtension: RenameRule = ({ file, output }, clash) =>
  clash.every((other) => fold(extname(other.file)) === fold(extname(file)))
    ? output
    : output.slice(0, -ASSET_ENDING.length) + extname(file) + ASSET_ENDING;

/**
 * Moves an output into a subfolder named after the nearest source folder that differs: a/sand.jpg and b/sand.jpg become
 * a/sand.gabor.json and b/sand.gabor.json.
 */
const intoOwnFolder: RenameRule = (item, clash) => {
  const foldersOf = ({ file, zip }: Destination): string[] =>
    dirname(resolve(zip ?? file))
      .split(sep)
      .reverse();
  const differing = foldersOf(item).find((folder, up) =>
    clash.some((other) => fold(foldersOf(other)[up] ?? "") !== fold(folder)),
  );
  return join(dirname(item.output), differing?.replace(":", "") ?? "", basename(item.output));
};

/**
 * Renames only the outputs whose paths collide. An item that still collides after every renaming rule gets an error.
 */
export function separateOutputs<Item extends Destination>(plan: Item[]): Item[] {
  /** Applies a renaming rule to all colliding outputs, and returns whether any path changed. */
  const apply = (rule: RenameRule): boolean => {
    const moves = clashesIn(plan).flatMap((clash) => clash.map((item) => [item, rule(item, clash)] as const));
    const changes = moves.filter(([item, output]) => item.output !== output);
    for (const [item, output] of changes) item.output = output;
    return changes.length > 0;
  };
  [intoZipFolder, nameAfterFolder, keepExtension].forEach(apply);
  // Each round adds one folder level to the output paths that still collide.
  for (let rounds = plan.length; rounds > 0 && apply(intoOwnFolder); rounds--);
  for (const item of clashesIn(plan).flat())
    item.error = `Cannot import ${item.file}: another file would be written to ${item.output} too`;
  return plan;
}

/** Normalizes a name for comparison, as a case-insensitive file system would. */
function fold(name: string): string {
  return name.toLowerCase().normalize();
}

function clashesIn(plan: Destination[]): Destination[][] {
  const byOutput = new Map<string, Destination[]>();
  for (const item of plan.filter(({ error }) => !error)) {
    const key = fold(resolve(item.output));
    byOutput.set(key, [...(byOutput.get(key) ?? []), item]);
  }
  return [...byOutput.values()].filter((items) => items.length > 1);
}
