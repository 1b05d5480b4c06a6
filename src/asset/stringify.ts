import type { GaborAsset } from "./types.js";
import { validateAsset } from "./validate.js";

/** Objects nested this deep, the bands, stand on one line each. */
const ONE_LINE_DEPTH = 4;

/** The text of a .gabor.json, with a line for each band and curve. It reads back to an equal asset. */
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
