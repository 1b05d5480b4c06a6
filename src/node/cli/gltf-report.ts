// What `gabor gltf` prints.
import type { Suitability } from "../../asset/types.js";
import { remembered } from "../../math/remembered.js";
import type { Fallback } from "../../gltf/file/fallback.js";
import type { Outcome } from "../gltf/convert.js";
import { describeSuitability } from "./info.js";

/** A line of `--json`. `bytes` are the asset's, and `imageBytes` those of the images that it replaces. */
export type MaterialReport = { material: number; name?: string } & (
  | { converted: true; suitability?: Suitability; wrap: number[]; bytes: number; imageBytes: number; warning?: string }
  | { converted: false; reason: string }
);

export interface Sizes {
  before: number;
  after: number;
  /** What the output would take with `--fallback none`. */
  least: number;
  /** Of the images that stay even then, and that are PNG or JPEG. */
  plainImages: number;
}

export function formatBytes(bytes: number): string {
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(bytes < 1e5 ? 1 : 0)} KB` : `${(bytes / 1e6).toFixed(2)} MB`;
}

export function reportsOf(indices: number[], names: (string | undefined)[], outcomes: Outcome[]): MaterialReport[] {
  const sizes = new Map<object, number>();
  return outcomes.map((outcome, at) => {
    const identity = { material: indices[at], name: names[indices[at]] };
    if (!outcome.asset) return { ...identity, converted: false, reason: outcome.reason };
    const { asset, wrap, imageBytes, warning } = outcome;
    const bytes = remembered(sizes, asset, () => Buffer.byteLength(JSON.stringify(asset)));
    return { ...identity, converted: true, suitability: asset.suitability, wrap, bytes, imageBytes, warning };
  });
}

export function labelOf({ material, name }: Pick<MaterialReport, "material" | "name">): string {
  return name || `material ${material}`;
}

export function describeOutcome(report: MaterialReport): string {
  if (!report.converted) return `kept. ${report.reason}`;
  const { suitability, wrap, bytes, imageBytes } = report;
  const closing = wrap.some(Boolean) ? ` It closes with wrap [${wrap.join(", ")}], to hide seams.` : "";
  return `converted, ${describeSuitability(suitability)} ${formatBytes(imageBytes)} of images -> ${formatBytes(bytes)}.${closing}`;
}

/** The bytes before and after, and what would make them fewer. */
export function describeSizes(
  { before, after, least, plainImages }: Sizes,
  fallback: Fallback,
  isSeparate: boolean,
): string[] {
  const change = `${after > before ? "+" : ""}${((100 * (after - before)) / before).toFixed(1)}%`;
  const advice = [
    least < after &&
      `--fallback none would make it ${formatBytes(least)}${fallback === "keep" ? ", and --fallback small a little more" : ""}.`,
    least < after &&
      fallback === "keep" &&
      !isSeparate &&
      "With --separate, a game never fetches the images that assets replace.",
    plainImages > 0.2 * least &&
      `Kept images in PNG or JPEG take ${formatBytes(plainImages)}. As WebP, through glTF-Transform, they would take less.`,
  ].filter((line) => typeof line === "string");
  return [
    `${formatBytes(before)} before, ${formatBytes(after)} after (${change}).`,
    ...(advice.length > 0
      ? advice
      : ["For fewer bytes, lower --max-bytes, or compress the meshes with glTF-Transform."]),
  ];
}
