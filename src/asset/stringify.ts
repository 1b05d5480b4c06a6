import type { GaborAsset } from "./types.js";
import { validateAsset } from "./validate.js";

/** The nesting depth from which an object is written on a single line. Bands are at this depth. */
const ONE_LINE_DEPTH = 4;

/** Serializes an asset as .gabor.json text, with one line per band and curve. Parsing the text gives an equal asset. */
export function stringifyGabor(asset: GaborAsset): string {
  return `${layOut(JSON.parse(JSON.stringify(validateAsset(asset))), 0)}\n`;
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

function layOut(value: unknown, depth: number): string {
  const holdsObjects = isObject(value) && Object.values(value).some((item) => isObject(item) && !Array.isArray(item));
  const holdsLists = isObject(value) && depth === 2 && "bands" in value;
  if (depth >= ONE_LINE_DEPTH || !(holdsObjects || holdsLists)) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const lines = Object.entries(value).map(
    ([key, item]) => `${" ".repeat(depth + 1)}${isList ? "" : `${JSON.stringify(key)}: `}${layOut(item, depth + 1)}`,
  );
  return `${isList ? "[" : "{"}\n${lines.join(",\n")}\n${" ".repeat(depth)}${isList ? "]" : "}"}`;
}
