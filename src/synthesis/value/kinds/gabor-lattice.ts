import { cosTurns, fastExp } from "../../../math/fast.js";
import { hash } from "../../../math/hash.js";
import { TAU } from "../../../math/numbers.js";
import type { Field, Point } from "../field.js";
import type { Plan } from "../../plan/plan.js";
import { firstOf, secondOf, STRIDE_X, STRIDE_Y, STRIDE_Z, TABLE_WIDTH, texelAt } from "../../plan/table.js";
import { slopeRim, slopeRimChange } from "./rim.js";

/** What the kernels of one grid share at one point. Offsets and frequencies count in kernel radii. */
export class GridAtPoint {
  row = 0;
  /** How far time has turned the slowest kernel's phase, as a 32-bit fraction. */
  tick = 0;
  size = 1;
  level = 0;
  coarseness = 1;
  turnCos = 1;
  turnSin = 0;
  /** The filter's effect on frequencies and offsets. */
  shrinkXX = 1;
  shrinkXY = 0;
  shrinkYY = 1;
  /** The sum of the squared envelopes so far. */
  energy = 0;
}

/** One level of a grid. Positions count in its cells. */
export class Lattice {
  x = 0;
  y = 0;
  z = 0;
  radius = 0;
  seed = 0;
  weight = 1;
}

/** From the kernel in hand to the point. */
const reach = /* @__PURE__ */ new Float64Array(3);

/** Visits just the nodes whose kernel covers the point. */
export function visitLattice(plan: Plan, point: Point, grid: GridAtPoint, lattice: Lattice, sums: Field): void {
  const { x, y, z, radius } = lattice;
  const depth = point.frame ? radius : 0;
  for (let k = Math.ceil(z - depth); k <= z + depth; k++) {
    reach[2] = (z - k) / radius;
    const room = Math.max(0, 1 - reach[2] * reach[2]);
    const span = radius * Math.sqrt(room);
    for (let j = Math.ceil(y - span); j < y + span; j++) {
      reach[1] = (y - j) / radius;
      const chord = radius * Math.sqrt(Math.max(0, room - reach[1] * reach[1]));
      const row = (lattice.seed + Math.imul(k, STRIDE_Z) + Math.imul(j, STRIDE_Y)) | 0;
      for (let i = Math.ceil(x - chord); i < x + chord; i++) {
        reach[0] = (x - i) / radius;
        addKernel(plan, point, grid, lattice, (row + Math.imul(i, STRIDE_X)) | 0, sums);
      }
    }
  }
}

function addKernel(
  plan: Plan,
  { frame, rounding }: Point,
  grid: GridAtPoint,
  { weight }: Lattice,
  node: number,
  sums: Field,
): void {
  const { table, envelope } = plan;
  const { turnCos, turnSin, shrinkXX, shrinkXY, shrinkYY } = grid;
  const bits = hash(node) | 0;
  const slot = grid.row + 4 * (bits & (TABLE_WIDTH - 1));
  let phase = ((bits + Math.imul(((bits >>> 9) & 126) - 63, grid.tick)) | 0) / 4294967296;
  let fx = turnCos * table[slot] + turnSin * table[slot + 1];
  let fy = turnCos * table[slot + 1] - turnSin * table[slot];
  let offsetX = reach[0];
  let offsetY = reach[1];
  let depth = 0;
  if (frame) {
    offsetX = along(frame, 0, reach[0], reach[1], reach[2]);
    offsetY = along(frame, 3, reach[0], reach[1], reach[2]);
    depth = along(frame, 6, reach[0], reach[1], reach[2]);
    if (plan.volume === "solid") {
      const fz = table[slot + texelAt(0, plan.gridCount)] * Math.sqrt(turnCos * turnCos + turnSin * turnSin);
      phase += depth * along(frame, 6, fx, fy, fz);
      const sliced = along(frame, 0, fx, fy, fz);
      fy = along(frame, 3, fx, fy, fz);
      fx = sliced;
    }
  }

  const shrunkX = shrinkXX * offsetX + shrinkXY * offsetY;
  const shrunkY = shrinkXY * offsetX + shrinkYY * offsetY;
  const lost = (1 - shrinkXX) * fx * fx - 2 * shrinkXY * fx * fy + (1 - shrinkYY) * fy * fy;
  const square = offsetX * offsetX + offsetY * offsetY + depth * depth;
  const rim = 1 - square * square * square * square;
  const exponent = envelope.falloff * (offsetX * shrunkX + offsetY * shrunkY + depth * depth);
  const bell = weight * fastExp(-exponent - (Math.PI * Math.PI * lost) / envelope.falloff);
  if (plan.levels) grid.energy += (weight * rim * rim * fastExp(-envelope.falloff * square)) ** 2;
  phase += fx * shrunkX + fy * shrunkY;
  const cosine = bell * cosTurns(phase);
  accumulate(table, slot, cosine * rim * rim, sums.value);
  if (!sums.withGradient) return;
  const edge = slopeRim(square, rounding);
  const sine = -TAU * bell * edge * edge * cosTurns(phase - 0.25);
  const radial = -cosine * edge * (2 * envelope.falloff * edge - 4 * slopeRimChange(square, rounding));
  accumulate(table, slot, sine * fx + radial * offsetX, sums.alongX);
  accumulate(table, slot, sine * fy + radial * offsetY, sums.alongY);
}

function along(frame: readonly number[], axis: number, x: number, y: number, z: number): number {
  return frame[axis] * x + frame[axis + 1] * y + frame[axis + 2] * z;
}

function accumulate(table: Float32Array, slot: number, value: number, channels: Float64Array): void {
  channels[0] += value * firstOf(table[slot + 2]);
  channels[1] += value * secondOf(table[slot + 2]);
  channels[2] += value * firstOf(table[slot + 3]);
  channels[3] += value * secondOf(table[slot + 3]);
}
