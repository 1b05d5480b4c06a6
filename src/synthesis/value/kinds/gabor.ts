import { hash } from "../../../math/hash.js";
import { clamp } from "../../../math/numbers.js";
import { FINER_FADE_RATE, FINER_FADE_START, NEGLIGIBLE } from "../../noise-tuning.js";
import type { Plan } from "../../plan/plan.js";
import { ANCHOR, STRIDE_LEVEL } from "../../plan/strides.js";
import { FIRST_GRID_ROW, HEADER_ROW, texelAt } from "../../plan/table.js";
import { clearField, createField, type Field, type Point } from "../field.js";
import { addKernel, GridAtPoint } from "./gabor-kernel.js";
import { Lattice, visitLattice } from "./grid.js";

// Scratch objects, reused for every point to avoid allocation in the innermost loop of `render`.
const grid = /* @__PURE__ */ new GridAtPoint();
const lattice = /* @__PURE__ */ new Lattice();
const sums = /* @__PURE__ */ createField(true);

/** Adds the round and stretched Gabor kernels around a point. The CPU version of the shaders' `gaborAddKernels`. */
export function addKernels(plan: Plan, point: Point, field: Field): void {
  const { scale, frequency, bandwidth, rotation } = point.local;
  grid.turnCos = (Math.cos(rotation) * frequency) / bandwidth;
  grid.turnSin = (Math.sin(rotation) * frequency) / bandwidth;
  grid.size = scale / bandwidth;
  // Use the two levels of detail of each lattice that bracket the kernels' size (Improving Gabor noise, section V).
  grid.level = plan.levels ? Math.floor(Math.log2(grid.size) + 1e-5) : 0;
  grid.coarseness = plan.levels ? 2 ** -grid.level : 1;
  sums.withGradient = field.withGradient;
  for (let index = 0; index < plan.gridCount; index++) addGrid(plan, index, point, field);
}

function addGrid(plan: Plan, index: number, point: Point, field: Field): void {
  const { table, envelope } = plan;
  const header = texelAt(2 * index, HEADER_ROW);
  const gain = table[header + 5] * prepareFilter(plan, header, point);
  if (gain === 0) return;
  grid.row = texelAt(0, FIRST_GRID_ROW + index);
  grid.tick = Math.imul(point.clock, animationSpeedOf(table[header], table[header + 1]));
  grid.energy = 0;
  clearField(sums);

  // The weights of the two lattice levels that bracket the kernels' size, from Improving Gabor noise, eq. 25 and 26.
  // Their common denominator is omitted, because the sum is normalized by its energy.
  const alpha = grid.size * grid.coarseness - 1;
  // The finer level is more expensive, so it is faded out early, once it has under 2% of the variance.
  const finer = (1 - alpha) * clamp(FINER_FADE_START - FINER_FADE_RATE * alpha, 0, 1);
  for (let next = finer > 0 ? 0 : 1; next < (alpha > 1e-4 ? 2 : 1); next++) {
    placeLattice(table, header, point, next);
    lattice.weight = next ? 4 * alpha : finer;
    visitLattice(lattice, Boolean(point.frame), (node) => addKernel(plan, point, grid, lattice, node, sums));
  }

  const energy = plan.levels ? grid.energy : lattice.radius ** 2 * envelope.energy;
  const factor = gain / Math.sqrt(Math.max(energy, 1e-12));
  const toKernel = factor / (ANCHOR * table[header + 4] * grid.size);
  for (let channel = 0; channel < 4; channel++) {
    const x = toKernel * (grid.shrinkXX * sums.alongX[channel] + grid.shrinkXY * sums.alongY[channel]);
    const y = toKernel * (grid.shrinkXY * sums.alongX[channel] + grid.shrinkYY * sums.alongY[channel]);
    field.value[channel] += factor * sums.value[channel];
    field.alongX[channel] += table[header] * x + table[header + 2] * y;
    field.alongY[channel] += table[header + 1] * x + table[header + 3] * y;
  }
}

/** Returns how fast `time` animates a lattice of kernels. Fine lattices change faster than coarse lattices. */
function animationSpeedOf(cellsX: number, cellsY: number): number {
  const octave = 31 - Math.clz32(Math.abs(cellsX) + Math.abs(cellsY));
  return 1 + ((octave * octave) >> 4);
}

/**
 * Sets up the anti-aliasing filter for one lattice of kernels. Returns the factor by which the filter scales the
 * kernels, or 0 if the filtered kernels are negligible.
 */
function prepareFilter({ table, envelope: { falloff } }: Plan, header: number, { blur }: Point): number {
  const gain = (2 * falloff) / (ANCHOR * table[header + 4] * grid.size) ** 2;
  const height = grid.widen(table[header], table[header + 1], table[header + 2], table[header + 3], gain, blur);
  if (height === 1) return 1;
  const slowest = table[header + 6] * (grid.turnCos ** 2 + grid.turnSin ** 2);
  const left = height * Math.exp((Math.PI ** 2 / falloff) * slowest * (1 / grid.narrowest - 1));
  return height * clamp(left / NEGLIGIBLE - 1, 0, 1);
}

function placeLattice(table: Float32Array, header: number, point: Point, next: number): void {
  const unit = grid.coarseness / (1 + next) / ANCHOR;
  lattice.x = (table[header] * point.x + table[header + 1] * point.y) * unit;
  lattice.y = (table[header + 2] * point.x + table[header + 3] * point.y) * unit;
  lattice.z = table[header] * point.z * unit;
  lattice.radius = table[header + 4] * grid.size * unit * ANCHOR;
  lattice.seed = (point.seed + hash(table[header + 7]) + Math.imul(grid.level + next, STRIDE_LEVEL)) | 0;
}
