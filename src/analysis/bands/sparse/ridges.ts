import { spectralDeviation } from "../../../asset/kinds/gabor.js";
import { toDecimals } from "../../rounding.js";
import { middleOf, widthOf, type Cells } from "./cells.js";
import { SUPPORT } from "./lattice.js";
import { productWith, squareOf, type Footprint, type Shape } from "./shape.js";

const DIRECTIONS = 180;
const LOWEST = 0.04;
/** A direction counts as a ridge if its power is more than this many times the radial average. */
const MIN_CONTRAST = 2;
/** A ridge within this angle of an axis, in radians, is fitted by the axis-aligned kernel shapes instead. */
const AXIS_TOLERANCE = 0.015;

/**
 * Returns the angle of the spectrum's strongest ridge through zero, or undefined if the ridge is too weak or
 * axis-aligned.
 */
export function obliqueRidge(contrast: Float64Array, { x, y, columns, radii, counts }: Cells): number | undefined {
  const totals = new Float64Array(DIRECTIONS);
  const weights = new Float64Array(DIRECTIONS).fill(2 / LOWEST);
  radii.forEach((radius, at) => {
    if (radius < LOWEST || radius > 0.5) return;
    const turn = Math.atan2(middleOf(y, Math.floor(at / columns)), middleOf(x, at % columns)) / Math.PI;
    const direction = Math.round((turn + 1) * DIRECTIONS) % DIRECTIONS;
    totals[direction] += (counts[at] * contrast[at]) / radius;
    weights[direction] += counts[at] / radius;
  });
  const contrasts = totals.map((total, direction) => total / weights[direction]);
  const around = (direction: number): number => contrasts[(direction + DIRECTIONS) % DIRECTIONS];
  const heights = contrasts.map((contrast, i) => (around(i - 1) + contrast + around(i + 1)) / 3);
  const best = heights.indexOf(Math.max(...heights));
  if (!(heights[best] > MIN_CONTRAST)) return undefined;
  let [total, moment] = [0, 0];
  for (let offset = -10; offset <= 10; offset++) {
    const weight = Math.max(0, around(best + offset) - heights[best] / 2);
    total += weight;
    moment += weight * offset;
  }
  const angle = (Math.PI * (best + moment / total)) / DIRECTIONS;
  return Math.abs(Math.sin(2 * angle)) / 2 > AXIS_TOLERANCE ? toDecimals(angle, 3) : undefined;
}

/**
 * Builds a kernel shape of stretched Gaussians along an oblique ridge through zero frequency. Oblique Gaussians are not
 * separable, and so are expensive to correlate. The shape therefore has at most four.
 */
export function ridgeShape(bandwidth: [number, number], angle: number, cells: Cells): Shape {
  const step = bandwidth[0] / 2;
  const columns = Math.min(4, Math.floor(0.5 / step) + 1);
  const footprints = Array.from({ length: columns }, (_, i) => ridgeFootprint(i * step, bandwidth, angle, cells));
  const squares = footprints.map(squareOf);
  return {
    bandwidth,
    angle,
    columns,
    frequencyOf: (index) => [
      toDecimals(index * step * Math.cos(angle), 4),
      toDecimals(index * step * Math.sin(angle), 4),
    ],
    footprintOf: (index) => ({ ...footprints[index], values: footprints[index].values.slice() }),
    correlate: (field, squared) =>
      Float64Array.from(squared ? squares : footprints, (footprint) => productWith(footprint, field)),
  };
}

function ridgeFootprint(centre: number, bandwidth: number[], angle: number, { x, y, columns, rows }: Cells): Footprint {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const [long, short] = bandwidth.map(spectralDeviation);
  const reached = [];
  const values = [];
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++) {
      const along = middleOf(x, column) * cos + middleOf(y, row) * sin;
      const across = middleOf(y, row) * cos - middleOf(x, column) * sin;
      // Averaging over the cell widens the ridge by the cell's own variance.
      const blur = (widthOf(x, column) * sin) ** 2 + (widthOf(y, row) * cos) ** 2;
      const variance = short * short + blur / 12;
      if (across * across > SUPPORT ** 2 * variance || Math.abs(Math.abs(along) - centre) > SUPPORT * long) continue;
      const pair = Math.exp(-0.5 * ((along - centre) / long) ** 2) + Math.exp(-0.5 * ((along + centre) / long) ** 2);
      reached.push(row * columns + column);
      values.push((pair * Math.exp((-0.5 * across * across) / variance)) / (2 * Math.PI * long * Math.sqrt(variance)));
    }
  return { cells: new Int32Array(reached), values: new Float64Array(values) };
}
