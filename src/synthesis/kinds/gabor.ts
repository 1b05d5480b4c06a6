import { hash } from "../../math/hash.js";
import { clamp, TAU } from "../../math/numbers.js";
import { clearField, createField, type Field, type Point } from "../field.js";
import type { Plan } from "../plan/plan.js";
import { ANCHOR, FIRST_GRID_ROW, firstOf, HEADER_ROW, secondOf, texelAt } from "../plan/table.js";
import { STRIDE_LEVEL, STRIDE_X, STRIDE_Y, TABLE_WIDTH } from "../plan/table.js";

/** A grid that filtering leaves less than this of is skipped. It fades out from twice as much. */
const NEGLIGIBLE = 0.04;

/** What the kernels of one grid share at one point. Offsets and frequencies count in kernel radii. */
const kernel = { row: 0, tick: 0, turnCos: 1, turnSin: 0, shrinkXX: 1, shrinkXY: 0, shrinkYY: 1, energy: 0 };
/** The level of the grid being visited. Positions count in its cells. */
const lattice = { x: 0, y: 0, radiusX: 0, radiusY: 0, countX: 0, countY: 0, seed: 0, weight: 0 };
const sums = createField(true);

/** Adds the round and stretched Gabor kernels around a point. The twin of `gaborAddKernels` in the shaders. */
export function addKernels(plan: Plan, point: Point, field: Field): void {
  const { frequency, bandwidth, rotation } = point.local;
  kernel.turnCos = (Math.cos(rotation) * frequency) / bandwidth;
  kernel.turnSin = (Math.sin(rotation) * frequency) / bandwidth;
  for (let index = 0; index < plan.gridCount; index++) addGrid(plan, index, point, field);
}

function addGrid(plan: Plan, index: number, point: Point, field: Field): void {
  const { table, envelope } = plan;
  const header = texelAt(2 * index, HEADER_ROW);
  const radius = table[header + 4];
  const size = point.local.scale / point.local.bandwidth;
  // From pixels to kernel radii.
  const unit = 1 / (ANCHOR * radius * size);
  const a = table[header] * unit;
  const b = table[header + 1] * unit;
  const c = table[header + 2] * unit;
  const d = table[header + 3] * unit;

  const gain = table[header + 5] * prepareFilter(a, b, c, d, point, envelope.falloff, table[header + 6]);
  if (gain === 0) return;
  kernel.row = texelAt(0, FIRST_GRID_ROW + index);
  kernel.tick = Math.imul(point.clock, tempoOf(table[header], table[header + 1]));
  kernel.energy = 0;
  clearField(sums);

  // Improving Gabor noise, eq. 24 to 26. The weights' common denominator cancels against the energy.
  const level = Math.floor(Math.log2(size));
  const alpha = size / 2 ** level - 1;
  for (let pass = 0; pass < (alpha > 0 ? 2 : 1); pass++) {
    placeLattice(table, header, point, level + pass, size);
    lattice.weight = pass ? 4 * alpha : 1 - alpha;
    visitLattice(plan, field.withGradient);
  }

  const energy = plan.levels ? kernel.energy : lattice.radiusX * lattice.radiusY * envelope.energy;
  const factor = gain / Math.sqrt(Math.max(energy, 1e-12));
  for (let channel = 0; channel < 4; channel++) {
    const x = kernel.shrinkXX * sums.alongX[channel] + kernel.shrinkXY * sums.alongY[channel];
    const y = kernel.shrinkXY * sums.alongX[channel] + kernel.shrinkYY * sums.alongY[channel];
    field.value[channel] += factor * sums.value[channel];
    field.alongX[channel] += factor * (a * x + c * y);
    field.alongY[channel] += factor * (b * x + d * y);
  }
}

/** Fine grids change faster than coarse ones. */
function tempoOf(cellsX: number, cellsY: number): number {
  return 1 + (((31 - Math.clz32(Math.abs(cellsX) + Math.abs(cellsY))) ** 2) >> 4);
}

/** A filtered kernel is again a kernel, wider and of lower frequency. Returns what is left of its height. */
function prepareFilter(
  a: number,
  b: number,
  c: number,
  d: number,
  point: Point,
  falloff: number,
  lowest: number,
): number {
  const { blur } = point;
  const xx = 1 + 2 * falloff * (a * a * blur[0] + 2 * a * b * blur[1] + b * b * blur[2]);
  const xy = 2 * falloff * (a * c * blur[0] + (a * d + b * c) * blur[1] + b * d * blur[2]);
  const yy = 1 + 2 * falloff * (c * c * blur[0] + 2 * c * d * blur[1] + d * d * blur[2]);
  const determinant = xx * yy - xy * xy;
  kernel.shrinkXX = yy / determinant;
  kernel.shrinkXY = -xy / determinant;
  kernel.shrinkYY = xx / determinant;
  if (determinant === 1) return 1;
  const narrowest = (xx + yy) / 2 - Math.hypot((xx - yy) / 2, xy);
  const slowest = lowest * (kernel.turnCos ** 2 + kernel.turnSin ** 2);
  const height = 1 / Math.sqrt(determinant);
  const left = height * Math.exp((-(Math.PI ** 2) / falloff) * slowest * (1 - 1 / narrowest));
  return height * clamp(left / NEGLIGIBLE - 1, 0, 1);
}

function placeLattice(table: Float32Array, header: number, point: Point, level: number, size: number): void {
  const unit = (level === 0 ? 1 : 2 ** -level) / ANCHOR;
  lattice.x = (table[header] * point.x + table[header + 1] * point.y) * unit;
  lattice.y = (table[header + 2] * point.x + table[header + 3] * point.y) * unit;
  lattice.radiusX = lattice.radiusY = table[header + 4] * size * unit * ANCHOR;
  lattice.seed = (point.seed + hash(table[header + 7]) + Math.imul(level, STRIDE_LEVEL)) | 0;
  lattice.countX = lattice.countY = 0;
  if (!point.period) return;
  const [cellsX, cellsY] = point.period.map((side) => side * table[header] * unit);
  lattice.countX = Math.max(1, Math.floor(cellsX + 0.51));
  lattice.countY = Math.max(1, Math.floor(cellsY + 0.51));
  lattice.x *= lattice.countX / cellsX;
  lattice.y *= lattice.countY / cellsY;
  lattice.radiusX *= lattice.countX / cellsX;
  lattice.radiusY *= lattice.countY / cellsY;
}

function wrap(node: number, count: number): number {
  return count ? node - count * Math.floor(node / count) : node;
}

/** Visits just the nodes whose kernel covers the point. */
function visitLattice({ table, envelope: { falloff }, levels }: Plan, withGradient: boolean): void {
  const { x, y, radiusX, radiusY, countX, countY, seed, weight } = lattice;
  const { row, tick, turnCos, turnSin, shrinkXX, shrinkXY, shrinkYY } = kernel;
  const { value, alongX, alongY } = sums;
  const damping = Math.PI ** 2 / falloff;
  for (let j = Math.ceil(y - radiusY); j < y + radiusY; j++) {
    const offsetY = (y - j) / radiusY;
    const chord = radiusX * Math.sqrt(Math.max(0, 1 - offsetY * offsetY));
    const rowSeed = (seed + Math.imul(wrap(j, countY), STRIDE_Y)) | 0;
    for (let i = Math.ceil(x - chord); i < x + chord; i++) {
      const offsetX = (x - i) / radiusX;
      const bits = hash((rowSeed + Math.imul(wrap(i, countX), STRIDE_X)) | 0);
      const slot = row + 4 * (bits & (TABLE_WIDTH - 1));
      const start = (bits + Math.imul(((bits >>> 9) & 126) - 63, tick)) >> 16;
      const fx = turnCos * table[slot] + turnSin * table[slot + 1];
      const fy = turnCos * table[slot + 1] - turnSin * table[slot];

      const shrunkX = shrinkXX * offsetX + shrinkXY * offsetY;
      const shrunkY = shrinkXY * offsetX + shrinkYY * offsetY;
      const lost = (1 - shrinkXX) * fx * fx - 2 * shrinkXY * fx * fy + (1 - shrinkYY) * fy * fy;
      const bell = weight * Math.exp(-falloff * (offsetX * shrunkX + offsetY * shrunkY) - damping * lost);
      const square = offsetX * offsetX + offsetY * offsetY;
      const rim = 1 - square * square * square * square;
      const phase = TAU * (fx * shrunkX + fy * shrunkY + start / 65536);
      const cosine = bell * rim * Math.cos(phase);
      if (levels) kernel.energy += (weight * Math.exp(-falloff * square) * rim * rim) ** 2;

      const sine = withGradient ? -TAU * bell * rim * rim * Math.sin(phase) : 0;
      const radial = -cosine * (2 * falloff * rim + 16 * square * square * square);
      for (let channel = 0; channel < 4; channel++) {
        const packed = table[slot + 2 + (channel >> 1)];
        const amplitude = channel & 1 ? secondOf(packed) : firstOf(packed);
        value[channel] += amplitude * cosine * rim;
        if (!withGradient) continue;
        alongX[channel] += amplitude * (sine * fx + radial * offsetX);
        alongY[channel] += amplitude * (sine * fy + radial * offsetY);
      }
    }
  }
}
