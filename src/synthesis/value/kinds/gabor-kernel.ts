import { cosTurns, fastExp } from "../../../math/fast.js";
import { hash } from "../../../math/hash.js";
import { TAU } from "../../../math/numbers.js";
import type { Plan } from "../../plan/plan.js";
import { firstOf, secondOf, TABLE_WIDTH, texelAt } from "../../plan/table.js";
import type { Field, Point } from "../field.js";
import { Filter, type Lattice, nodeOffset } from "./grid.js";
import { slopeTaper, slopeTaperDerivative } from "./rim.js";

/**
 * The state shared by all kernels of one lattice at one point. Offsets and frequencies are in units of the kernel
 * radius.
 */
export class GridAtPoint extends Filter {
  row = 0;
  /** The phase that `time` has added to the slowest-changing kernel, as a 32-bit fraction of a turn. */
  tick = 0;
  size = 1;
  level = 0;
  coarseness = 1;
  turnCos = 1;
  turnSin = 0;
  /** The sum of the squared envelopes of the kernels added so far. */
  energy = 0;
}

export function addKernel(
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
  let offsetX = nodeOffset[0];
  let offsetY = nodeOffset[1];
  let depth = 0;
  if (frame) {
    offsetX = along(frame, 0, nodeOffset[0], nodeOffset[1], nodeOffset[2]);
    offsetY = along(frame, 3, nodeOffset[0], nodeOffset[1], nodeOffset[2]);
    depth = along(frame, 6, nodeOffset[0], nodeOffset[1], nodeOffset[2]);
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
  const edge = slopeTaper(square, rounding);
  const sine = -TAU * bell * edge * edge * cosTurns(phase - 0.25);
  const radial = -cosine * edge * (2 * envelope.falloff * edge - 4 * slopeTaperDerivative(square, rounding));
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
