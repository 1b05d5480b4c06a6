// Gives other names to assets that would be written to the same file.
import { basename, dirname, extname, join, parse, resolve, sep } from "node:path";
import { isGeneric, materialName, parseFileName } from "../../import/sets/file-name.js";

export const ASSET_ENDING = ".gabor.json";

interface Destination {
  /** The photo, or a set's albedo. In a ZIP, its path follows the ZIP's. */
  file: string;
  output: string;
  zip?: string;
  error?: string;
}

/** The output for `item`, which shares its present one with the rest of `clash`. */
type Remedy = (item: Destination, clash: Destination[]) => string;

/** Two ZIPs may hold the same names, and a ZIP may lie beside its own files. */
const intoZipFolder: Remedy = ({ output, zip }) =>
  zip ? join(dirname(output), parse(zip).name, basename(output)) : output;

/** a/albedo.jpg and b/albedo.jpg become a.gabor.json and b.gabor.json. */
const nameAfterFolder: Remedy = ({ file, output, zip }, clash) => {
  const name = parseFileName(resolve(file));
  const isOneFolder = clash.every((other) => dirname(resolve(other.file)) === name.folder);
  return zip || isOneFolder || !isGeneric(name) ? output : join(dirname(output), materialName(name) + ASSET_ENDING);
};

/** sand.jpg and sand.png become sand.jpg.gabor.json and sand.png.gabor.json. */
const keepExtension: Remedy = ({ file, output }, clash) =>
  clash.every((other) => fold(extname(other.file)) === fold(extname(file)))
    ? output
    : output.slice(0, -ASSET_ENDING.length) + extname(file) + ASSET_ENDING;

/** a/sand.jpg and b/sand.jpg become a/sand.gabor.json and b/sand.gabor.json: the nearest folders that differ. */
const intoOwnFolder: Remedy = (item, clash) => {
  const foldersOf = ({ file, zip }: Destination): string[] =>
    dirname(resolve(zip ?? file))
      .split(sep)
      .reverse();
  const differing = foldersOf(item).find((folder, up) =>
    clash.some((other) => fold(foldersOf(other)[up] ?? "") !== fold(folder)),
  );
  return join(dirname(item.output), differing?.replace(":", "") ?? "", basename(item.output));
};

/** Changes the outputs that clash, and no others. An item that still clashes after every remedy gets an error. */
export function separateOutputs<Item extends Destination>(plan: Item[]): Item[] {
  /** Returns whether it changed anything. */
  const apply = (remedy: Remedy): boolean => {
    const moves = clashesIn(plan).flatMap((clash) => clash.map((item) => [item, remedy(item, clash)] as const));
    const changes = moves.filter(([item, output]) => item.output !== output);
    for (const [item, output] of changes) item.output = output;
    return changes.length > 0;
  };
  [intoZipFolder, nameAfterFolder, keepExtension].forEach(apply);
  // Each round splits a clash by one level of folders.
  for (let rounds = plan.length; rounds > 0 && apply(intoOwnFolder); rounds--);
  for (const item of clashesIn(plan).flat())
    item.error = `Cannot import ${item.file}: another file would be written to ${item.output} too`;
  return plan;
}

/** A name as a file system sees it that ignores case. */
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
