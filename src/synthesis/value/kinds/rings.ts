import { fastExp } from "../../../math/fast.js";
import { hash } from "../../../math/hash.js";
import { clamp } from "../../../math/numbers.js";
import { NEGLIGIBLE } from "../../noise-tuning.js";
import type { Plan } from "../../plan/plan.js";
import { ANCHOR } from "../../plan/strides.js";
import { texelAt } from "../../plan/table.js";
import type { Field, Point } from "../field.js";
import { Filter, Lattice, nodeOffset, visitLattice } from "./grid.js";
import { harmonic } from "./harmonic.js";
import { slopeTaper, slopeTaperDerivative } from "./rim.js";

/** The state shared by all kernels of one ring band at one point. Offsets are in kernel radii. */
class RingAtPoint extends Filter {
  falloff = 1;
  /** The squared argument of the kernel's radial wave at the kernel's rim. */
  argument = 0;
  /** The jitter's step, in kernel radii. Four random bits per axis choose how many steps a kernel is moved. */
  jitter = 0;
  tick = 0;
}

// Scratch objects, reused for every point to avoid allocation in the innermost loop of `render`.
const ring = new RingAtPoint();
const lattice = new Lattice();
const waves = new Float64Array(2);
/** Accumulates the four channels' values, then their four slopes along x, then their four slopes along y. */
const sums = new Float64Array(12);

/**
 * Adds the isotropic kernels around a point, before channel mixing. The CPU version of the shaders' `gaborAddRings`.
 */
export function addRings({ table, sharedRow, ringCount }: Plan, point: Point, own: Field): void {
  for (let index = 0; index < ringCount; index++) {
    const header = texelAt(3 * index, sharedRow);
    const radius = table[header + 2];
    const cos = table[header] / (ANCHOR * radius);
    const sin = table[header + 1] / (ANCHOR * radius);
    ring.falloff = table[header + 4];
    ring.argument = table[header + 5];
    ring.jitter = table[header + 6] / 16;
    ring.tick = Math.imul(point.clock, table[header + 7]);
    const gain = prepareFilter(cos, sin, point);
    if (gain === 0) continue;
    for (let i = 0; i < 12; i++) sums[i] = 0;

    lattice.x = (cos * point.x + sin * point.y) * radius;
    lattice.y = (cos * point.y - sin * point.x) * radius;
    lattice.z = cos * point.z * radius;
    lattice.radius = radius;
    lattice.seed = (point.seed + table[header + 3]) | 0;
    visitLattice(lattice, Boolean(point.frame), (node) => addKernel(node, point, own.withGradient));
    for (let channel = 0; channel < 4; channel++) {
      const amplitude = gain * table[header + 8 + channel];
      own.value[channel] += amplitude * sums[channel];
      own.alongX[channel] += amplitude * (cos * sums[4 + channel] - sin * sums[8 + channel]);
      own.alongY[channel] += amplitude * (sin * sums[4 + channel] + cos * sums[8 + channel]);
    }
  }
}

/**
 * Sets up the anti-aliasing filter for a ring-shaped band. Returns the factor by which the filter scales the kernels,
 * or 0 if the filtered band is negligible. The factor is exact for an isotropic filter.
 */
function prepareFilter(cos: number, sin: number, { blur, frame }: Point): number {
  const widened = ring.widen(cos, sin, -sin, cos, 2 * ring.falloff, blur);
  const lost = (2 - ring.shrinkXX - ring.shrinkYY) / (frame ? 3 : 2);
  const height = fastExp((-ring.argument * Math.max(0, lost)) / (4 * ring.falloff)) * widened;
  return height * clamp(height / NEGLIGIBLE - 1, 0, 1);
}

function addKernel(node: number, { frame, rounding }: Point, withGradient: boolean): void {
  const { falloff, argument, jitter, shrinkXX, shrinkXY, shrinkYY } = ring;
  const bits = hash(node) | 0;
  let x = nodeOffset[0] + jitter * ((bits & 15) - 7.5);
  let y = nodeOffset[1] + jitter * (((bits >> 4) & 15) - 7.5);
  let z = 0;
  if (frame) {
    const deep = nodeOffset[2] + jitter * (((bits >> 8) & 15) - 7.5);
    const right = frame[0] * x + frame[1] * y + frame[2] * deep;
    z = frame[6] * x + frame[7] * y + frame[8] * deep;
    y = frame[3] * x + frame[4] * y + frame[5] * deep;
    x = right;
  }
  const shrunkX = shrinkXX * x + shrinkXY * y;
  const shrunkY = shrinkXY * x + shrinkYY * y;
  const square = nodeOffset[0] * nodeOffset[0] + nodeOffset[1] * nodeOffset[1] + nodeOffset[2] * nodeOffset[2];
  const rim = 1 - square * square * square * square;
  const bell = fastExp(-falloff * (x * shrunkX + y * shrunkY + z * z));
  harmonic(argument * (shrunkX * shrunkX + shrunkY * shrunkY + z * z), frame !== undefined, withGradient, waves);
  const drift = Math.imul(((bits >>> 9) & 126) - 63, ring.tick);
  accumulate(bits, drift, bell * rim * rim * waves[0], 0);
  if (!withGradient) return;
  const edge = slopeTaper(square, rounding);
  const outward = -2 * falloff * bell * edge * edge * waves[0];
  const waving = 2 * argument * bell * edge * edge * waves[1];
  const tapering = 4 * slopeTaperDerivative(square, rounding) * edge * bell * waves[0];
  const nodeX = frame ? frame[0] * nodeOffset[0] + frame[1] * nodeOffset[1] + frame[2] * nodeOffset[2] : nodeOffset[0];
  const nodeY = frame ? frame[3] * nodeOffset[0] + frame[4] * nodeOffset[1] + frame[5] * nodeOffset[2] : nodeOffset[1];
  accumulate(bits, drift, outward * shrunkX + waving * (shrinkXX * shrunkX + shrinkXY * shrunkY) + tapering * nodeX, 4);
  accumulate(bits, drift, outward * shrunkY + waving * (shrinkXY * shrunkX + shrinkYY * shrunkY) + tapering * nodeY, 8);
}

/**
 * Adds `value` to the four channels with random weights. Each weight is a triangle wave of different hash bits, so the
 * weight stays uniformly distributed as `time` shifts the wave's phase.
 */
function accumulate(bits: number, drift: number, value: number, first: number): void {
  const half = 2 ** 30;
  const scaled = value / (2 * half);
  sums[first] += scaled * (Math.abs((bits + drift) | 0) - half);
  sums[first + 1] += scaled * (Math.abs(((bits << 4) + drift) | 0) - half);
  sums[first + 2] += scaled * (Math.abs(((bits << 8) + drift) | 0) - half);
  sums[first + 3] += scaled * (Math.abs(((bits << 12) + drift) | 0) - half);
}
