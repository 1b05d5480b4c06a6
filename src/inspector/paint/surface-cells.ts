// Finds the bricks (blocks of voxels) of a voxel map that lie along a material's surfaces, and the samples of those
// bricks that are within a stroke's radius.
import { Vector3 } from "@babylonjs/core/Maths/math.vector.pure.js";
import { clamp } from "../../math/numbers.js";
import { BRICK, BRICK_SAMPLES } from "../../synthesis/plan/voxel-layout.js";
import { keyOf } from "../../synthesis/value/voxels.js";
import type { StrokeSetup } from "./dab.js";
import type { Hit } from "./hit.js";
import type { Place } from "./maps.js";
import type { PaintSpace } from "./space.js";
import { type Cell, MapFullError, MAX_BRICKS } from "./voxel-map.js";

/** How far paint extends above and below a surface, in bricks, so that a coarser LOD mesh still shows the paint. */
const DEPTH = 0.5;

/** A line segment with a radius, all measured in bricks. */
export interface Capsule {
  start: Vector3;
  end: Vector3;
  radius: number;
}

/**
 * Yields the grid coordinates of the bricks that lie along a surface and intersect a capsule. The same brick is yielded
 * once for each nearby triangle.
 */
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

/** Returns the capsule that the brush sweeps from one hit to the next, measured in bricks. */
export function capsuleOf(from: Hit, to: Hit, { brush, space }: StrokeSetup, voxelSize: number): Capsule {
  const brickSize = BRICK * voxelSize;
  const [start, end] = [from, to].map(({ position }) => space.fromScene(position).scale(1 / brickSize));
  return { start, end, radius: Math.max(1 / BRICK, brush.size / 2 / brickSize) };
}

/**
 * Lists the grid coordinates of the surface bricks that intersect a capsule and whose keys pass `hasWork`, without
 * duplicates. Throws if there are more such bricks than a voxel map can hold.
 */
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
    if (cells.size > MAX_BRICKS) throw new MapFullError(texture);
  }
  return [...cells.values()];
}

/**
 * Calls `visit` for each sample of a brick that is nearer to this capsule than to the stroke's earlier segments.
 * `nearnesses` holds each sample's greatest nearness so far, and is updated. Nearness is 1 on the capsule's axis and 0
 * at its radius.
 */
export function visitCloserSamples(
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

/** Returns the distance from a point to the capsule's line segment. */
function distanceTo({ start, end }: Capsule, pointX: number, pointY: number, pointZ: number): number {
  const [x, y, z] = [pointX - start.x, pointY - start.y, pointZ - start.z];
  const [stepX, stepY, stepZ] = [end.x - start.x, end.y - start.y, end.z - start.z];
  const along = clamp((x * stepX + y * stepY + z * stepZ) / (stepX * stepX + stepY * stepY + stepZ * stepZ || 1), 0, 1);
  return Math.sqrt((x - along * stepX) ** 2 + (y - along * stepY) ** 2 + (z - along * stepZ) ** 2);
}
