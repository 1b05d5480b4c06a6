// Geometry of the spectrum plot, which spans −1 to 1 with x to the right and y down. Radius is proportional to the
// square root of frequency, since most of a photo's Gaussians are near zero. Angles are undistorted.
import { type Frequency, isIsotropic, type SpectrumPart } from "../../asset/edit/parts.js";
import { turned } from "../../asset/edit/transform-group.js";
import { spectralDeviation } from "../../asset/kinds/gabor.js";
import type { Band } from "../../asset/types.js";
import { TAU } from "../../math/numbers.js";

export type Point = [x: number, y: number];

/** The frequency at the middle of each plot edge, in cycles per pixel: slightly above the Nyquist limit of 0.5. */
const EDGE = 0.54;
/** The largest plot coordinate of a marker. Markers beyond the plot's edge are clamped to this, to stay clickable. */
const MARGIN = 0.98;

export function plotRadius(frequency: number): number {
  return Math.sqrt(frequency / EDGE);
}

export function toPlot([x, y]: Frequency): Point {
  const radius = Math.hypot(x, y);
  const gain = radius && Math.min(plotRadius(radius) / radius, MARGIN / Math.max(Math.abs(x), Math.abs(y)));
  return [gain * x, gain * y];
}

export function fromPlot([x, y]: Point): Frequency {
  const gain = EDGE * Math.hypot(x, y);
  return [gain * x, gain * y];
}

/** Returns the pointer's position within the event's element, normalized to the range −1 to 1. */
export function pointOf(event: { clientX: number; clientY: number; currentTarget: Element }): Point {
  const { left, top, width, height } = event.currentTarget.getBoundingClientRect();
  return [(2 * (event.clientX - left)) / width - 1, (2 * (event.clientY - top)) / height - 1];
}

/**
 * Returns the distance in plot units from a point to a spectrum component (a Gaussian, wave, ring and so on) or to the
 * component's mirror image through the origin, whichever is nearer.
 */
export function distanceTo(part: SpectrumPart, [x, y]: Point): number {
  const [partX, partY] = toPlot(part.frequency);
  if (isIsotropic(part)) return Math.abs(Math.hypot(x, y) - partX);
  return Math.min(Math.hypot(x - partX, y - partY), Math.hypot(x + partX, y + partY));
}

/**
 * Whether the box with corners `a` and `b` contains a spectrum component or its mirror image through the origin. For an
 * isotropic component, which is drawn as a circle, tests whether that circle passes through the box.
 */
export function isInBox(part: SpectrumPart, a: Point, b: Point): boolean {
  const [low, high] = [Math.min, Math.max].map((end) => [end(a[0], b[0]), end(a[1], b[1])]);
  const centre = toPlot(part.frequency);
  if (!isIsotropic(part))
    return [1, -1].some((side) => centre.every((at, i) => side * at >= low[i] && side * at <= high[i]));
  const nearest = Math.hypot(...low.map((end, i) => Math.max(0, end, -high[i])));
  const furthest = Math.hypot(...low.map((end, i) => Math.max(-end, high[i])));
  return nearest <= centre[0] && centre[0] <= furthest;
}

const shown = (value: number): string => value.toFixed(3);

export function circlePath([x, y]: Point, radius: number): string {
  const half = `a${shown(radius)} ${shown(radius)} 0 1 0`;
  return `M${shown(x - radius)} ${shown(y)}${half} ${shown(2 * radius)} 0${half} ${shown(-2 * radius)} 0`;
}

/** Returns the SVG path of a polygon and of its mirror image through the origin. */
function mirroredPath(points: Point[]): string {
  return [1, -1]
    .map((side) => `M${points.map(([x, y]) => `${shown(side * x)} ${shown(side * y)}`).join("L")}Z`)
    .join("");
}

/**
 * Returns the SVG path of a spectrum component's marker: a dot sized by amplitude, or a diamond for a wave. Rings and
 * wavelet octaves have no marker, only an outline.
 */
export function markPath(part: SpectrumPart): string {
  if (isIsotropic(part)) return "";
  const [x, y] = toPlot(part.frequency);
  const size = Math.min(0.045, 0.008 + 0.075 * part.amplitude);
  if (part.kind !== "waves") return circlePath([x, y], size) + circlePath([-x, -y], size);
  const reach = 0.012 + 1.2 * size;
  return mirroredPath([
    [x - reach, y],
    [x, y - reach],
    [x + reach, y],
    [x, y + reach],
  ]);
}

/**
 * Returns the SVG path of a spectrum component's outline. For a Gaussian or an ellipse this is the contour at one
 * standard deviation, and for a ring or a wavelet octave it is a circle.
 */
export function outlinePath(part: SpectrumPart, band: Band): string {
  if (part.kind === "waves") return "";
  if (isIsotropic(part)) return circlePath([0, 0], toPlot(part.frequency)[0]);
  const widths = band.kind === "stretched" ? band.bandwidth : [part.bandwidth, part.bandwidth];
  const [along, across] = widths.map(spectralDeviation);
  const count = band.kind === "stretched" ? 64 : 20;
  const points = Array.from({ length: count }, (_, i) => {
    const rim: Frequency = [along * Math.cos((TAU * i) / count), across * Math.sin((TAU * i) / count)];
    const [x, y] = turned(rim, band.kind === "stretched" ? -band.angle : 0);
    return toPlot([part.frequency[0] + x, part.frequency[1] + y]);
  });
  return mirroredPath(points);
}
