import { fastExp } from "../../../math/fast.js";
import { hash } from "../../../math/hash.js";
import { clamp } from "../../../math/numbers.js";
import type { Field, Point } from "../field.js";
import type { Plan } from "../../plan/plan.js";
import { ANCHOR, STRIDE_X, STRIDE_Y, STRIDE_Z, texelAt } from "../../plan/table.js";
import { NEGLIGIBLE } from "./gabor.js";
import { harmonic } from "./harmonic.js";
import { slopeRim, slopeRimChange } from "./rim.js";

/** What the kernels of one ring share at one point. Offsets count in kernel radii. */
class RingAtPoint {
  falloff = 1;
  /** The square of the waves' argument at the radius. */
  argument = 0;
  /** For each step of a kernel's four bits along an axis. */
  jitter = 0;
  tick = 0;
  /** The filter's effect on offsets. */
  shrinkXX = 1;
  shrinkXY = 0;
  shrinkYY = 1;
}

// Reused from point to point: this is the innermost loop of `render`.
const ring = new RingAtPoint();
/** From the node in hand to the point. */
const reach = new Float64Array(3);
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

    const x = (cos * point.x + sin * point.y) * radius;
    const y = (cos * point.y - sin * point.x) * radius;
    const z = cos * point.z * radius;
    const depth = point.frame ? radius : 0;
    const seed = (point.seed + table[header + 3]) | 0;
    for (let k = Math.ceil(z - depth); k <= z + depth; k++) {
      reach[2] = (z - k) / radius;
      const room = Math.max(0, 1 - reach[2] * reach[2]);
      const span = radius * Math.sqrt(room);
      for (let j = Math.ceil(y - span); j < y + span; j++) {
        reach[1] = (y - j) / radius;
        const chord = radius * Math.sqrt(Math.max(0, room - reach[1] * reach[1]));
        const row = (seed + Math.imul(k, STRIDE_Z) + Math.imul(j, STRIDE_Y)) | 0;
        for (let i = Math.ceil(x - chord); i < x + chord; i++) {
          reach[0] = (x - i) / radius;
          addKernel((row + Math.imul(i, STRIDE_X)) | 0, point, own.withGradient);
        }
      }
    }
    for (let channel = 0; channel < 4; channel++) {
      const amplitude = gain * table[header + 8 + channel];
      own.value[channel] += amplitude * sums[channel];
      own.alongX[channel] += amplitude * (cos * sums[4 + channel] - sin * sums[8 + channel]);
      own.alongY[channel] += amplitude * (sin * sums[4 + channel] + cos * sums[8 + channel]);
    }
  }
}

/** A filtered kernel is again one, wider and of lower frequency: exactly so for a round filter. Returns its height. */
function prepareFilter(cos: number, sin: number, { blur, frame }: Point): number {
  const widening = 2 * ring.falloff;
  const xx = 1 + widening * (cos * cos * blur[0] + 2 * cos * sin * blur[1] + sin * sin * blur[2]);
  const xy = widening * (cos * sin * (blur[2] - blur[0]) + (cos * cos - sin * sin) * blur[1]);
  const yy = 1 + widening * (sin * sin * blur[0] - 2 * cos * sin * blur[1] + cos * cos * blur[2]);
  const determinant = xx * yy - xy * xy;
  ring.shrinkXX = yy / determinant;
  ring.shrinkXY = -xy / determinant;
  ring.shrinkYY = xx / determinant;
  const lost = (2 - ring.shrinkXX - ring.shrinkYY) / (frame ? 3 : 2);
  const height = fastExp((-ring.argument * Math.max(0, lost)) / (4 * ring.falloff)) / Math.sqrt(determinant);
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
