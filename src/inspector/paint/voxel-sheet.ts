// A stroke on a map that lies in space. It paints what is within its radius, and makes bricks only along surfaces.
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.pure.js";
import { lerp } from "../../math/numbers.js";
import { BRICK, BRICK_SAMPLES } from "../../synthesis/plan/voxel-layout.js";
import { keyOf } from "../../synthesis/value/voxels.js";
import type { Step } from "../state/history.js";
import type { Dab, Sheet, StrokeSetup } from "./dab.js";
import type { Hit } from "./hit.js";
import { changeOfBricks } from "./maps.js";
import { type Capsule, cellsUnder, distanceTo } from "./surface-cells.js";
import { type Brick, BRICK_TEXELS, type Cell, MapFullError, MOST_BRICKS, REST, VoxelMap } from "./voxel-map.js";

/** The layers above are looked at about so many times across the brush's radius. */
const LOOKS = 6;

export class VoxelSheet implements Sheet {
  private readonly map: VoxelMap;
  private readonly brickSize: number;
  /** By key: each brick that the stroke has touched as it was before, and how near the stroke has come to its samples. */
  private readonly touched = new Map<number, { before: Brick; nearness: Float32Array }>();
  private readonly opennesses = new Map<number, number>();
  /** False for a stroke that only takes paint away, and so has no work where there is no brick. */
  private readonly addsBricks: boolean;

  /** `paint` is what the stroke does, in any direction. */
  constructor(
    private readonly texture: BaseTexture,
    voxelSize: number,
    private readonly setup: StrokeSetup,
    paint: Dab,
  ) {
    this.map = new VoxelMap(texture);
    this.brickSize = BRICK * voxelSize;
    const [rest, painted] = [0, 1].map(() => this.map.read(REST).bytes);
    paint(rest, painted, 0, 1, 1);
    this.addsBricks = painted.some((byte, at) => byte !== rest[at]);
  }

  prepare(from: Hit, to: Hit): (paint: Dab) => void {
    const [start, end] = [from, to].map(({ position }) =>
      this.setup.space.fromScene(position).scale(1 / this.brickSize),
    );
    const capsule = { start, end, radius: Math.max(1 / BRICK, this.setup.brush.size / 2 / this.brickSize) };
    const bricks = this.cellsToPaint(capsule).map((cell) => ({
      cell,
      openness: this.opennessAround(cell, capsule.radius),
    }));
    return (paint) => bricks.forEach(({ cell, openness }) => this.paintBrick(cell, capsule, openness, paint));
  }

  finish(): Step {
    return changeOfBricks(this.texture, new Map([...this.touched].map(([key, { before }]) => [key, before])));
  }

  private cellsToPaint(capsule: Capsule): Cell[] {
    const cells = new Map<number, Cell>();
    for (const cell of cellsUnder(capsule, this.setup.space, this.brickSize)) {
      const key = keyOf(cell);
      if (this.addsBricks || this.map.has(key)) cells.set(key, cell);
      if (cells.size > MOST_BRICKS) throw new MapFullError(this.texture);
    }
    return [...cells.values()];
  }

  /** At the brick's eight corners, with x as the lowest bit. Each is looked at once, before the stroke has changed it. */
  private opennessAround(cell: Cell, radius: number): number[] {
    const spacing = Math.max(1, Math.round(radius / LOOKS));
    return Array.from({ length: 8 }, (_, corner) => {
      const node = cell.map((along, axis) => spacing * Math.round((along + ((corner >> axis) & 1)) / spacing));
      const key = keyOf(node);
      if (!this.opennesses.has(key))
        this.opennesses.set(key, this.setup.openness(Vector3.FromArray(node).scale(this.brickSize)));
      return this.opennesses.get(key)!;
    });
  }

  private paintBrick(cell: Cell, capsule: Capsule, openness: number[], paint: Dab): void {
    const key = keyOf(cell);
    const { bytes } = this.map.read(key);
    const { before, nearness } = this.touched.get(key) ?? {
      before: { bytes: bytes.slice(), cell },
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
          paint(before.bytes, bytes, 4 * texel, near, lerp(left, right, x / BRICK));
        }
      }
    // A brick that the stroke leaves as it was takes no memory.
    if (!this.touched.has(key) && bytes.every((byte, at) => byte === before.bytes[at])) return;
    this.map.write(key, { bytes, cell });
    this.touched.set(key, { before, nearness });
  }
}
