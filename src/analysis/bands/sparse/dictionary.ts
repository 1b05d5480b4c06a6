import { ringMeans, type Cells } from "./cells.js";
import { latticesOver } from "./lattice.js";
import { obliqueRidge, ridgeShape } from "./ridges.js";
import type { Shape } from "./shape.js";

/** Powers of two apart (Gabor noise by example, 4.3), and such that their lattices have short decimals. */
const BANDWIDTHS = [0.64, 0.32, 0.16, 0.08, 0.04, 0.02, 0.01, 0.005, 0.0025];
/** The long axis of a stretched Gaussian, and the short ones that go with it. */
const STRETCHES: [number, number[]][] = [
  [0.64, [0.04, 0.02, 0.01, 0.005]],
  [0.16, [0.02, 0.01, 0.005]],
];
const SLOWEST_RIDGE = 0.02;
/** How many times the power of other directions a stretched Gaussian must find. */
const LEAST_RIDGE = 3;

/**
 * The shapes to choose from for a spectrum of `size` bins a side. Streaks and threads are thin ridges in it: a row of
 * round Gaussians could cover one, but would draw stripes that come and go, where one stretched kernel draws a streak.
 */
export function dictionaryFor(density: Float64Array, cells: Cells, size: number, stretched: boolean): Shape[] {
  const lattice = latticesOver(cells);
  const resolved = (bandwidth: number): boolean => bandwidth * size > 2;
  const shapes = BANDWIDTHS.filter(resolved).map((bandwidth) => lattice(bandwidth, bandwidth));
  if (!stretched) return shapes;
  const contrast = ringMeans(density, cells).map((mean, at) => density[at] / mean || 0);
  const angle = obliqueRidge(contrast, cells);
  // Only the fine detail can vouch for a ridge: near zero, chance makes directions of its own.
  const evidence = contrast.map((value, at) => cells.areas[at] * (cells.radii[at] > SLOWEST_RIDGE ? value : 1));
  const hasRidge = (shape: Shape): boolean => shape.correlate(evidence).some((mean) => mean > LEAST_RIDGE);
  for (const [long, shorts] of STRETCHES)
    for (const short of shorts.filter(resolved)) {
      const turned = angle !== undefined && short >= 0.01 ? [ridgeShape([long, short], angle, cells)] : [];
      shapes.push(...[lattice(long, short), lattice(short, long), ...turned].filter(hasRidge));
    }
  return shapes;
}
