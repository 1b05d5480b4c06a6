// Which bricks of a map in space lie along a material's surfaces.
import { Vector3 } from "@babylonjs/core/Maths/math.vector.pure.js";
import { clamp } from "../../math/numbers.js";
import type { PaintSpace } from "./space.js";
import type { Cell } from "./voxel-map.js";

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

/** From a point to the capsule's line. */
export function distanceTo({ start, end }: Capsule, pointX: number, pointY: number, pointZ: number): number {
  const [x, y, z] = [pointX - start.x, pointY - start.y, pointZ - start.z];
  const [stepX, stepY, stepZ] = [end.x - start.x, end.y - start.y, end.z - start.z];
  const along = clamp((x * stepX + y * stepY + z * stepZ) / (stepX * stepX + stepY * stepY + stepZ * stepZ || 1), 0, 1);
  return Math.sqrt((x - along * stepX) ** 2 + (y - along * stepY) ** 2 + (z - along * stepZ) ** 2);
}
