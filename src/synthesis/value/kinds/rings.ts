import { fastExp } from "../../../math/fast.js";
import { hash } from "../../../math/hash.js";
import { clamp } from "../../../math/numbers.js";
import { NEGLIGIBLE } from "../../noise-tuning.js";
import type { Plan } from "../../plan/plan.js";
import { ANCHOR } from "../../plan/strides.js";
import { texelAt } from "../../plan/table.js";
import type { Field, Point } from "../field.js";
import { Filter, Lattice, reach, visitLattice } from "./grid.js";
import { harmonic } from "./harmonic.js";
import { slopeRim, slopeRimChange } from "./rim.js";

/** What the kernels of one ring share at one point. Offsets count in kernel radii. */
class RingAtPoint extends Filter {
  falloff = 1;
  /** The square of the waves' argument at the radius. */
  argument = 0;
  /** For each step of a kernel's four bits along an axis. */
  jitter = 0;
  tick = 0;
}

// Reused from point to point: this is the innermost loop of `render`.
const ring = new RingAtPoint();
const lattice = new Lattice();
const waves = new Float64Array(2);
/** Four values, four slopes along x and four along y. */
const sums = new Float64Array(12);

/** Adds each channel's own isotropic kernels around a point. The twin of `gaborAddRings` in the shaders. */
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

/** Returns what filtering leaves of the kernels' height, which is exact for a round filter; or 0 if the ring is negligible. */
function prepareFilter(cos: number, sin: number, { blur, frame }: Point): number {
  const widened = ring.widen(cos, sin, -sin, cos, 2 * ring.falloff, blur);
  const lost = (2 - ring.shrinkXX - ring.shrinkYY) / (frame ? 3 : 2);
  const height = fastExp((-ring.argument * Math.max(0, lost)) / (4 * ring.falloff)) * widened;
  return height * clamp(height / NEGLIGIBLE - 1, 0, 1);
}

function addKernel(node: number, { frame, rounding }: Point, withGradient: boolean): void {
  const { falloff, argument, jitter, shrinkXX, shrinkXY, shrinkYY } = ring;
  const bits = hash(node) | 0;
  let x = reach[0] + jitter * ((bits & 15) - 7.5);
  let y = reach[1] + jitter * (((bits >> 4) & 15) - 7.5);
  let z = 0;
  if (frame) {
    const deep = reach[2] + jitter * (((bits >> 8) & 15) - 7.5);
    const right = frame[0] * x + frame[1] * y + frame[2] * deep;
    z = frame[6] * x + frame[7] * y + frame[8] * deep;
    y = frame[3] * x + frame[4] * y + frame[5] * deep;
    x = right;
  }
  const shrunkX = shrinkXX * x + shrinkXY * y;
  const shrunkY = shrinkXY * x + shrinkYY * y;
  const square = reach[0] * reach[0] + reach[1] * reach[1] + reach[2] * reach[2];
  const rim = 1 - square * square * square * square;
  const bell = fastExp(-falloff * (x * shrunkX + y * shrunkY + z * z));
  harmonic(argument * (shrunkX * shrunkX + shrunkY * shrunkY + z * z), frame !== undefined, withGradient, waves);
  const drift = Math.imul(((bits >>> 9) & 126) - 63, ring.tick);
  accumulate(bits, drift, bell * rim * rim * waves[0], 0);
  if (!withGradient) return;
  const edge = slopeRim(square, rounding);
  const outward = -2 * falloff * bell * edge * edge * waves[0];
  const waving = 2 * argument * bell * edge * edge * waves[1];
  const tapering = 4 * slopeRimChange(square, rounding) * edge * bell * waves[0];
  const nodeX = frame ? frame[0] * reach[0] + frame[1] * reach[1] + frame[2] * reach[2] : reach[0];
  const nodeY = frame ? frame[3] * reach[0] + frame[4] * reach[1] + frame[5] * reach[2] : reach[1];
  accumulate(bits, drift, outward * shrunkX + waving * (shrinkXX * shrunkX + shrinkXY * shrunkY) + tapering * nodeX, 4);
  accumulate(bits, drift, outward * shrunkY + waving * (shrinkXY * shrunkX + shrinkYY * shrunkY) + tapering * nodeY, 8);
}

/** Each channel's weight is a triangle wave of other bits, so it stays evenly spread however far time moves it. */
function accumulate(bits: number, drift: number, value: number, first: number): void {
  const half = 2 ** 30;
  const scaled = value / (2 * half);
  sums[first] += scaled * (Math.abs((bits + drift) | 0) - half);
  sums[first + 1] += scaled * (Math.abs(((bits << 4) + drift) | 0) - half);
  sums[first + 2] += scaled * (Math.abs(((bits << 8) + drift) | 0) - half);
  sums[first + 3] += scaled * (Math.abs(((bits << 12) + drift) | 0) - half);
}
