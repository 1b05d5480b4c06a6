// Which bricks of a map in space lie along a material's surfaces, and which of their samples a stroke reaches.
import { Vector3 } from "@babylonjs/core/Maths/math.vector.pure.js";
import { clamp } from "../../math/numbers.js";
import { BRICK, BRICK_SAMPLES } from "../../synthesis/plan/voxel-layout.js";
import { keyOf } from "../../synthesis/value/voxels.js";
import type { StrokeSetup } from "./dab.js";
import type { Hit } from "./hit.js";
import type { Place } from "./maps.js";
import type { PaintSpace } from "./space.js";
import { type Cell, MapFullError, MOST_BRICKS } from "./voxel-map.js";

/** Paint reaches this many bricks above and below a surface, so that a coarser mesh of the same ground still has it. */
const DEPTH = 0.5;

/** A line with a radius. All three count in bricks. */
export interface Capsule {
  start: Vector3;
  end: Vector3;
  radius: number;
}

/** The cells along the surfaces that reach into a capsule. A cell comes once for each triangle near it. */
export function* cellsUnder(capsule: Capsule, space: PaintSpace, brickSize: number): Generator<Cell> {
  const { start, end, radius } = capsule;
  const reach = radius + Vector3.Distance(start, end) / 2;
  for (const triangle of space.trianglesNear(Vector3.Center(start, end).scale(brickSize), reach * brickSize)) {
    const [a, b, c] = triangle.map((corner) => corner.scale(1 / brickSize));
    const normal = b.subtract(a).cross(c.subtract(a)).normalize();
    const thickness = DEPTH + (Math.abs(normal.x) + Math.abs(normal.y) + Math.abs(normal.z)) / 2;
    const [[left, right], [bottom, top], [near, far]] = (["x", "y", "z"] as const).map((axis) => [
      Math.floor(Math.max(Math.min(a[axis], b[axis], c[axis]) - DEPTH, Math.min(start[axis], end[axis]) - radius)),
      Math.floor(Math.min(Math.max(a[axis], b[axis], c[axis]) + DEPTH, Math.max(start[axis], end[axis]) + radius)),
    ]);
    for (let x = left; x <= right; x++)
      for (let y = bottom; y <= top; y++)
        for (let z = near; z <= far; z++) {
          const above = normal.x * (x + 0.5 - a.x) + normal.y * (y + 0.5 - a.y) + normal.z * (z + 0.5 - a.z);
          if (Math.abs(above) <= thickness && distanceTo(capsule, x + 0.5, y + 0.5, z + 0.5) < radius + Math.sqrt(0.75))
            yield [x, y, z];
        }
  }
}

/** The brush's path from one hit to the next. */
export function capsuleOf(from: Hit, to: Hit, { brush, space }: StrokeSetup, voxelSize: number): Capsule {
  const brickSize = BRICK * voxelSize;
  const [start, end] = [from, to].map(({ position }) => space.fromScene(position).scale(1 / brickSize));
  return { start, end, radius: Math.max(1 / BRICK, brush.size / 2 / brickSize) };
}

/** Each cell under a capsule once, if its key `hasWork`. Throws as soon as they are more than a map can hold. */
export function cellsToPaint(
  capsule: Capsule,
  space: PaintSpace,
  { texture, voxelSize }: Place,
  hasWork: (key: number) => boolean,
): Cell[] {
  const cells = new Map<number, Cell>();
  for (const cell of cellsUnder(capsule, space, BRICK * voxelSize!)) {
    const key = keyOf(cell);
    if (hasWork(key)) cells.set(key, cell);
    if (cells.size > MOST_BRICKS) throw new MapFullError(texture);
  }
  return [...cells.values()];
}

/**
 * Visits the samples of a brick to which the capsule comes nearer than their `nearnesses` say, and raises those. A
 * nearness is 1 on the capsule's line and 0 at its radius.
 */
export function approach(
  capsule: Capsule,
  cell: Cell,
  nearnesses: Float32Array,
  visit: (sample: number, nearness: number, x: number, y: number, z: number) => void,
): void {
  for (let y = 0, sample = 0; y < BRICK_SAMPLES; y++)
    for (let z = 0; z < BRICK_SAMPLES; z++)
      for (let x = 0; x < BRICK_SAMPLES; x++, sample++) {
        const near =
          1 - distanceTo(capsule, cell[0] + x / BRICK, cell[1] + y / BRICK, cell[2] + z / BRICK) / capsule.radius;
        if (near <= nearnesses[sample]) continue;
        nearnesses[sample] = near;
        visit(sample, near, x / BRICK, y / BRICK, z / BRICK);
      }
}

/** From a point to the capsule's line. */
function distanceTo({ start, end }: Capsule, pointX: number, pointY: number, pointZ: number): number {
  const [x, y, z] = [pointX - start.x, pointY - start.y, pointZ - start.z];
  const [stepX, stepY, stepZ] = [end.x - start.x, end.y - start.y, end.z - start.z];
  const along = clamp((x * stepX + y * stepY + z * stepZ) / (stepX * stepX + stepY * stepY + stepZ * stepZ || 1), 0, 1);
  return Math.sqrt((x - along * stepX) ** 2 + (y - along * stepY) ** 2 + (z - along * stepZ) ** 2);
}
