// Formats the report that `gabor gltf` prints.
import type { Suitability } from "../../asset/types.js";
import { getOrCompute } from "../../math/remembered.js";
import type { Fallback } from "../../gltf/file/fallback.js";
import type { Outcome } from "../gltf/convert.js";
import { describeSuitability } from "./info.js";

/**
 * The result for one material, printed as one line by `--json`. `bytes` is the asset's size, and `imageBytes` is the
 * size of the images that the asset replaces.
 */
export type MaterialReport = { material: number; name?: string } & (
  | { converted: true; suitability?: Suitability; wrap: number[]; bytes: number; imageBytes: number; warning?: string }
  | { converted: false; reason: string }
);

export interface Sizes {
  before: number;
  after: number;
  /** The output's size in bytes if it were written with `--fallback none`. */
  least: number;
  /** Total bytes of the PNG and JPEG images that remain even with `--fallback none`. */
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
    const bytes = getOrCompute(sizes, asset, () => Buffer.byteLength(JSON.stringify(asset)));
    return { ...identity, converted: true, suitability: asset.suitability, wrap, bytes, imageBytes, warning };
  });
}

export function labelOf({ material, name }: Pick<MaterialReport, "material" | "name">): string {
  return name || `material ${material}`;
}

export function describeOutcome(report: MaterialReport): string {
  if (!report.converted) return `kept. ${report.reason}`;
  const { suitability, wrap, bytes, imageBytes } = report;
  const closing = wrap.some(Boolean) ? ` It repeats with wrap [${wrap.join(", ")}], to hide seams.` : "";
  return `converted, ${describeSuitability(suitability)} ${formatBytes(imageBytes)} of images -> ${formatBytes(bytes)}.${closing}`;
}

/** Returns report lines with the model's size before and after conversion, and advice on reducing it further. */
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
      : ["For a smaller file, lower --max-bytes, or compress the meshes with glTF-Transform."]),
  ];
}
