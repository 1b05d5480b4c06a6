import { fastExp } from "../../../math/fast.js";
import { hash } from "../../../math/hash.js";
import { clamp } from "../../../math/numbers.js";
import { NEGLIGIBLE, WAVELET_OFFSET } from "../../noise-tuning.js";
import { ANCHOR, STRIDE_LEVEL, STRIDE_X, STRIDE_Y, STRIDE_Z } from "../../plan/strides.js";
import type { Field, Point } from "../field.js";
import type { Plan } from "../../plan/plan.js";
import { BLOCK, BLOCK_FADE, COEFFICIENT_STEP_Y, COEFFICIENT_STEP_Z, COEFFICIENTS } from "../../plan/table.js";
import { texelAt } from "../../plan/table.js";

/**
 * The noise is made of independent blocks of lattice nodes. This is a block's length along the time axis, in clock
 * ticks. Along that axis, blocks cross-fade over their whole length.
 */
const EPOCH = 1 << 25;
const STRIDES = Int32Array.of(STRIDE_X, STRIDE_Y, STRIDE_Z, STRIDE_LEVEL);

// Scratch arrays, reused for every point to avoid allocation in the innermost loop of `render`.
/** The first of the three B-spline nodes on each axis. `weights` and `slopes` hold their weights and derivatives. */
const nodes = new Int32Array(4);
const weights = new Float64Array(9);
const slopes = new Float64Array(9);
/**
 * The cross-fade weights of the current and the next block of lattice nodes on each axis. `fadeSlopes` holds their
 * derivatives.
 */
const fades = new Float64Array(8);
const fadeSlopes = new Float64Array(8);
/** Accumulates the four channels' values, then their four slopes along each of x, y and z. */
const sums = new Float64Array(16);

/**
 * Adds the wavelet noise octaves at a point, before channel mixing. The CPU version of the shaders' `gaborAddOctaves`.
 */
export function addOctaves({ table, sharedRow, ringCount, octaveCount }: Plan, point: Point, own: Field): void {
  const { frame } = point;
  for (let index = 0; index < octaveCount; index++) {
    const header = texelAt(3 * ringCount + 2 * index, sharedRow);
    const left = fastExp(-table[header + 3] * (point.blur[0] + point.blur[2]));
    const gain = left * clamp(left / NEGLIGIBLE - 1, 0, 1);
    if (gain === 0) continue;
    const perPixel = table[header] / ANCHOR;
    nodes[3] = Math.imul(point.clock, table[header + 2]);
    const fading =
      placeAxis(0, point.x * perPixel) |
      placeAxis(1, point.y * perPixel) |
      placeAxis(2, point.z * perPixel) |
      placeFade(3, (nodes[3] & (EPOCH - 1)) / EPOCH, 0);
    for (let i = 0; i < 16; i++) sums[i] = 0;

    // Visit each block of nodes that contributes here: one for each subset of the axes along which two blocks are
    // cross-fading. Usually no axis is cross-fading, so there is only one block.
    const seed = (point.seed + table[header + 1]) | 0;
    let corner = 0;
    do addBlock(table, texelAt(0, sharedRow + 1), placeOf(seed, corner), corner, frame ? 3 : 1, own.withGradient);
    while ((corner = (corner - fading) & fading));

    for (let channel = 0; channel < 4; channel++) {
      const amplitude = gain * table[header + 4 + channel];
      own.value[channel] += amplitude * sums[channel];
      if (!own.withGradient) continue;
      const [x, y, z] = [sums[4 + channel], sums[8 + channel], sums[12 + channel]];
      own.alongX[channel] += amplitude * perPixel * (frame ? frame[0] * x + frame[1] * y + frame[2] * z : x);
      own.alongY[channel] += amplitude * perPixel * (frame ? frame[3] * x + frame[4] * y + frame[5] * z : y);
    }
  }
}

/**
 * Sets the quadratic B-spline weights along one axis. Returns `1 << axis` if two blocks of nodes are cross-fading along
 * that axis, and otherwise 0.
 */
function placeAxis(axis: number, position: number): number {
  const node = Math.floor(position + WAVELET_OFFSET);
  const t = position + WAVELET_OFFSET - node;
  nodes[axis] = node;
  weights[3 * axis] = 0.5 * (1 - t) * (1 - t);
  weights[3 * axis + 1] = 0.5 + t * (1 - t);
  weights[3 * axis + 2] = 0.5 * t * t;
  slopes[3 * axis] = t - 1;
  slopes[3 * axis + 1] = 1 - 2 * t;
  slopes[3 * axis + 2] = t;
  const ramp = Math.max(0, 1 + ((node & (BLOCK - 1)) + t - BLOCK) / BLOCK_FADE);
  return placeFade(axis, ramp * ramp * (3 - 2 * ramp), (6 * ramp * (1 - ramp)) / BLOCK_FADE);
}

/**
 * Sets the cross-fade weights of two blocks of nodes along an axis, and returns `1 << axis` if both contribute. Blocks
 * are independent, so the weights are a cosine and a sine, computed from the tangent of half their angle.
 */
function placeFade(axis: number, tangent: number, tangentSlope: number): number {
  const twice = 2 / (1 + tangent * tangent);
  fades[2 * axis] = twice - 1;
  fades[2 * axis + 1] = twice * tangent;
  fadeSlopes[2 * axis] = -twice * tangentSlope * twice * tangent;
  fadeSlopes[2 * axis + 1] = twice * tangentSlope * (twice - 1);
  return tangent > 0 ? 1 << axis : 0;
}

/**
 * Returns the index of the point's first coefficient. Each block of lattice nodes adds a random offset to the index, so
 * the noise never repeats.
 */
function placeOf(seed: number, corner: number): number {
  for (let axis = 0; axis < 4; axis++) {
    const size = axis < 3 ? BLOCK : EPOCH;
    seed = (seed + Math.imul((nodes[axis] & -size) + ((corner >> axis) & 1) * size, STRIDES[axis])) | 0;
  }
  const place =
    hash(seed) + nodes[0] + Math.imul(nodes[1], COEFFICIENT_STEP_Y) + Math.imul(nodes[2], COEFFICIENT_STEP_Z);
  return place & (COEFFICIENTS - 1);
}

function addBlock(
  table: Float32Array,
  start: number,
  place: number,
  corner: number,
  sheets: number,
  withGradient: boolean,
): void {
  const x = corner & 1;
  const y = 2 + ((corner >> 1) & 1);
  const z = 4 + ((corner >> 2) & 1);
  const inTime = fades[6 + (corner >> 3)];
  for (let k = 0; k < sheets; k++) {
    const deep = inTime * fades[z] * (sheets > 1 ? weights[6 + k] : 1);
    for (let j = 0; j < 3; j++) {
      const texel = start + 4 * ((place + j * COEFFICIENT_STEP_Y + k * COEFFICIENT_STEP_Z) & (COEFFICIENTS - 1));
      const down = fades[y] * weights[3 + j];
      for (let channel = 0; channel < 4; channel++) {
        const packed = table[texel + channel] | 0;
        const a = (packed >> 16) - 128;
        const b = ((packed >> 8) & 255) - 128;
        const c = (packed & 255) - 128;
        const row = a * weights[0] + b * weights[1] + c * weights[2];
        sums[channel] += row * fades[x] * down * deep;
        if (!withGradient) continue;
        const rowSlope = a * slopes[0] + b * slopes[1] + c * slopes[2];
        sums[4 + channel] += (rowSlope * fades[x] + row * fadeSlopes[x]) * down * deep;
        sums[8 + channel] += row * fades[x] * (slopes[3 + j] * fades[y] + weights[3 + j] * fadeSlopes[y]) * deep;
        sums[12 + channel] +=
          row * fades[x] * down * (slopes[6 + k] * fades[z] + weights[6 + k] * fadeSlopes[z]) * inTime;
      }
    }
  }
}
