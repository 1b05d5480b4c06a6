import { ringMeans, type Cells } from "./cells.js";
import { latticesOver } from "./lattice.js";
import { obliqueRidge, ridgeShape } from "./ridges.js";
import type { Shape } from "./shape.js";

/**
 * The bandwidths of round kernels: an octave apart (Gabor noise by example, 4.3), and chosen so that the candidate
 * frequencies, which are multiples of a quarter of the bandwidth, have few decimals.
 */
const BANDWIDTHS = [0.64, 0.32, 0.16, 0.08, 0.04, 0.02, 0.01, 0.005, 0.0025];
/** The bandwidths of stretched kernels: each long-axis bandwidth, with the short-axis bandwidths it is paired with. */
const STRETCHES: [number, number[]][] = [
  [0.64, [0.04, 0.02, 0.01, 0.005]],
  [0.16, [0.02, 0.01, 0.005]],
];
const MIN_RIDGE_FREQUENCY = 0.02;
/**
 * A stretched kernel shape is a candidate only if the power under one of its Gaussians is more than this many times the
 * spectrum's radial average.
 */
const MIN_RIDGE = 3;

/**
 * Returns the candidate kernel shapes for a spectrum of `size` bins a side. Streaks and threads are thin ridges in a
 * spectrum. A row of round Gaussians could cover a ridge, but would draw stripes that fade in and out, whereas one
 * stretched kernel draws a streak.
 */
export function dictionaryFor(density: Float64Array, cells: Cells, size: number, stretched: boolean): Shape[] {
  const lattice = latticesOver(cells);
  const resolved = (bandwidth: number): boolean => bandwidth * size > 2;
  const shapes = BANDWIDTHS.filter(resolved).map((bandwidth) => lattice(bandwidth, bandwidth));
  if (!stretched) return shapes;
  const contrast = ringMeans(density, cells).map((mean, at) => density[at] / mean || 0);
  const angle = obliqueRidge(contrast, cells);
  // Ignore low frequencies as evidence for a ridge: they have so few bins that they look directional by chance.
  const evidence = contrast.map((value, at) => cells.areas[at] * (cells.radii[at] > MIN_RIDGE_FREQUENCY ? value : 1));
  const hasRidge = (shape: Shape): boolean => shape.correlate(evidence).some((mean) => mean > MIN_RIDGE);
  for (const [long, shorts] of STRETCHES)
    for (const short of shorts.filter(resolved)) {
      const turned = angle !== undefined && short >= 0.01 ? [ridgeShape([long, short], angle, cells)] : [];
      shapes.push(...[lattice(long, short), lattice(short, long), ...turned].filter(hasRidge));
    }
  return shapes;
}
