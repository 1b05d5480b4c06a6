// Detects whether a photo tiles seamlessly, that is, continues at its opposite edge.
import type { GaborImage } from "../../asset/image.js";
import type { Source } from "./source.js";

/** The maximum number of pixels sampled when comparing two rows or columns. */
const MAX_SAMPLES = 2048;

interface Picture {
  width: number;
  height: number;
  valueAt(x: number, y: number): number;
}

/**
 * Classifies the seam between a picture's opposite edges along one axis. It is "none" if the last and first lines
 * differ no more than adjacent lines do.
 */
function seamAlong({ width, height, valueAt }: Picture, axis: number): "none" | "like a joint" | "plain" {
  const [lines, length] = axis ? [height, width] : [width, height];
  const stride = Math.ceil(length / MAX_SAMPLES);
  const gap = (first: number, second: number): number => {
    let total = 0;
    for (let i = 0; i < length; i += stride)
      total += (axis ? valueAt(i, first) - valueAt(i, second) : valueAt(first, i) - valueAt(second, i)) ** 2;
    return total;
  };
  // Even in a seamless photo, the edge may fall on a JPEG block boundary or a mortar line. So compare the seam with the
  // larger differences between adjacent pixel lines, sampled at JPEG block boundaries and near the edges.
  const gaps = Array.from({ length: lines - 1 }, (_, i) => i).filter((i) => i < 3 || i > lines - 5 || i % 8 === 7);
  const sorted = gaps.map((i) => gap(i, i + 1)).sort((a, b) => a - b);
  const seam = gap(lines - 1, 0);
  const unrelated = (gap(0, lines >> 1) + gap(lines - 1, lines >> 1)) / 2;
  const usual = sorted[Math.floor(0.8 * sorted.length)];
  if (seam <= (seam < 0.7 * unrelated ? 2.5 : 1.3) * usual) return "none";
  // Paving is often cropped along a joint between stones, where adjacent pixel lines differ most. So also compare the
  // seam with the differences between pixel lines near the image's edge.
  const beside = Math.max(...[0, 1, lines - 4, lines - 3].map((i) => gap(i, i + 2)));
  if (seam <= beside && (seam < 0.75 * unrelated || beside > 4 * usual)) return "none";
  // If the crop follows one side of a joint, the joint's other side shows as a strong edge a little way inside the
  // image.
  const near = Array.from({ length: Math.min(lines >> 1, 4 + (lines >> 5)) }, (_, i) => [i, lines - 2 - i]).flat();
  const edge = Math.max(...near.map((i) => gap(i, i + 1)));
  if (edge <= 4 * usual) return "plain";
  // The joint's other side may be ragged and so weaker. Accept the seam if an edge about as strong occurs anywhere
  // inside the image.
  const isMatched = Array.from({ length: lines - 1 }).some((_, i) => seam <= 1.25 * gap(i, i + 1));
  return isMatched ? "like a joint" : "plain";
}

/**
 * Returns whether the source tiles along x and along y. A seam that looks like a paving joint counts as tiling, unless
 * the other axis has an obvious seam.
 */
export function wrapsOf({ maps: { albedo, opacity }, area }: Source): boolean[] {
  const greenAt = ({ width, height, data }: GaborImage, x: number, y: number): number =>
    data[4 * (Math.floor((y * height) / albedo.height) * width + Math.floor((x * width) / albedo.width)) + 1];
  // Multiply by opacity, which composites a cut-out over black.
  const valueAt = (x: number, y: number): number =>
    greenAt(albedo, area.x + x, area.y + y) * (opacity ? greenAt(opacity, area.x + x, area.y + y) : 1);
  const picture = { ...area, valueAt };
  const seams = [0, 1].map((axis) => seamAlong(picture, axis));
  return seams.map((seam) => seam === "none" || (seam === "like a joint" && !seams.includes("plain")));
}
