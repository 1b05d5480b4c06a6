// A stroke on a map that lies in space. It paints what is within its radius, and makes bricks only along surfaces.
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.pure.js";
import { clamp, lerp } from "../../math/numbers.js";
import { BRICK, BRICK_SAMPLES } from "../../synthesis/plan/voxel-layout.js";
import { keyOf } from "../../synthesis/value/voxels.js";
import type { Step } from "../state/history.js";
import type { Dab, Sheet, StrokeSetup } from "./dab.js";
import type { Hit } from "./hit.js";
import { changeOfBricks } from "./maps.js";
import { BRICK_TEXELS, VoxelMap } from "./voxel-map.js";

/** Paint reaches this many bricks above and below a surface, so that a coarser mesh of the same ground still has it. */
const DEPTH = 0.5;
/** The layers above are looked at about so many times across the brush's radius. */
const LOOKS = 6;

/** A line with a radius. All three count in bricks. */
interface Capsule {
  start: Vector3;
  end: Vector3;
  radius: number;
}

export class VoxelSheet implements Sheet {
  private readonly map: VoxelMap;
  private readonly brickSize: number;
  /** By key: each brick that the stroke has touched as it was before, and how near the stroke has come to its samples. */
  private readonly touched = new Map<number, { before: Uint8Array; nearness: Float32Array }>();
  private readonly opennesses = new Map<number, number>();

  constructor(
    private readonly texture: BaseTexture,
    voxelSize: number,
    private readonly setup: StrokeSetup,
  ) {
    this.map = new VoxelMap(texture);
    this.brickSize = BRICK * voxelSize;
  }

  prepare(from: Hit, to: Hit): (paint: Dab) => void {
    const [start, end] = [from, to].map(({ position }) =>
      this.setup.space.fromScene(position).scale(1 / this.brickSize),
    );
    const capsule = { start, end, radius: Math.max(1 / BRICK, this.setup.brush.size / 2 / this.brickSize) };
    const bricks = this.cellsUnder(capsule).map((cell) => ({
      cell,
      openness: this.opennessAround(cell, capsule.radius),
    }));
    return (paint) => bricks.forEach(({ cell, openness }) => this.paintBrick(cell, capsule, openness, paint));
  }

  finish(): Step {
    return changeOfBricks(this.texture, new Map([...this.touched].map(([key, { before }]) => [key, before])));
  }

  private cellsUnder(capsule: Capsule): number[][] {
    const { start, end, radius } = capsule;
    const [cells, centre] = [new Map<number, number[]>(), Vector3.Center(start, end)];
    const reach = radius + Vector3.Distance(start, end) / 2;
    for (const triangle of this.setup.space.trianglesNear(centre.scale(this.brickSize), reach * this.brickSize)) {
      const [a, b, c] = triangle.map((corner) => corner.scale(1 / this.brickSize));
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
            const isTouched =
              Math.abs(above) <= thickness && distanceTo(capsule, x + 0.5, y + 0.5, z + 0.5) < radius + Math.sqrt(0.75);
            if (isTouched) cells.set(keyOf([x, y, z]), [x, y, z]);
          }
    }
    return [...cells.values()];
  }

  /** At the brick's eight corners, with x as the lowest bit. Each is looked at once, before the stroke has changed it. */
  private opennessAround(cell: number[], radius: number): number[] {
    const spacing = Math.max(1, Math.round(radius / LOOKS));
    return Array.from({ length: 8 }, (_, corner) => {
      const node = cell.map((along, axis) => spacing * Math.round((along + ((corner >> axis) & 1)) / spacing));
      const key = keyOf(node);
      if (!this.opennesses.has(key))
        this.opennesses.set(key, this.setup.openness(Vector3.FromArray(node).scale(this.brickSize)));
      return this.opennesses.get(key)!;
    });
  }

  private paintBrick(cell: number[], capsule: Capsule, openness: number[], paint: Dab): void {
    const key = keyOf(cell);
    const bytes = this.map.read(key);
    const { before, nearness } = this.touched.get(key) ?? {
      before: bytes.slice(),
      nearness: new Float32Array(BRICK_TEXELS),
    };
    for (let y = 0, texel = 0; y < BRICK_SAMPLES; y++)
      for (let z = 0; z < BRICK_SAMPLES; z++) {
        const along = (first: number): number =>
          lerp(
            lerp(openness[first], openness[first + 2], y / BRICK),
            lerp(openness[first + 4], openness[first + 6], y / BRICK),
            z / BRICK,
          );
        const [left, right] = [along(0), along(1)];
        for (let x = 0; x < BRICK_SAMPLES; x++, texel++) {
          const near =
            1 - distanceTo(capsule, cell[0] + x / BRICK, cell[1] + y / BRICK, cell[2] + z / BRICK) / capsule.radius;
          if (near <= nearness[texel]) continue;
          nearness[texel] = near;
          paint(before, bytes, 4 * texel, near, lerp(left, right, x / BRICK));
        }
      }
    // A brick that the stroke leaves as it was takes no memory.
    if (!this.touched.has(key) && bytes.every((byte, at) => byte === before[at])) return;
    this.map.write(key, bytes);
    this.touched.set(key, { before, nearness });
  }
}

/** From a point to the capsule's line. */
function distanceTo({ start, end }: Capsule, pointX: number, pointY: number, pointZ: number): number {
  const [x, y, z] = [pointX - start.x, pointY - start.y, pointZ - start.z];
  const [stepX, stepY, stepZ] = [end.x - start.x, end.y - start.y, end.z - start.z];
  const along = clamp((x * stepX + y * stepY + z * stepZ) / (stepX * stepX + stepY * stepY + stepZ * stepZ || 1), 0, 1);
  return Math.sqrt((x - along * stepX) ** 2 + (y - along * stepY) ** 2 + (z - along * stepZ) ** 2);
}
