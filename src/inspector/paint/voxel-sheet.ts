// Applies a stroke to a voxel map. Bricks (blocks of voxels) are allocated only along surfaces within the brush.
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.pure.js";
import { lerp } from "../../math/numbers.js";
import { BRICK } from "../../synthesis/plan/voxel-layout.js";
import { keyOf } from "../../synthesis/value/voxels.js";
import type { Step } from "../state/history.js";
import type { Dab, Sheet, StrokeSetup } from "./dab.js";
import type { Hit } from "./hit.js";
import { changeOfBricks } from "./maps.js";
import { visitCloserSamples, type Capsule, capsuleOf, cellsToPaint } from "./surface-cells.js";
import { type Brick, BRICK_TEXELS, type Cell, REST, VoxelMap } from "./voxel-map.js";

/** The coverage of the layers above the painted layer is sampled at about this many points per brush radius. */
const COVER_SAMPLES = 6;

export class VoxelSheet implements Sheet {
  private readonly map: VoxelMap;
  private readonly brickSize: number;
  /**
   * For each brick that the stroke has touched, by key: the brick's content before the stroke, and how near the stroke
   * has come to each of the brick's samples.
   */
  private readonly touched = new Map<number, { before: Brick; nearness: Float32Array }>();
  private readonly opennesses = new Map<number, number>();
  /** Whether the stroke can allocate bricks. False for a stroke that only erases, which can skip unallocated bricks. */
  private readonly addsBricks: boolean;

  /**
   * `paint` paints one sample, using a placeholder for the stroke's direction. It is called only to test whether the
   * stroke changes unpainted voxels.
   */
  constructor(
    private readonly texture: BaseTexture,
    private readonly voxelSize: number,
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
    const { texture, voxelSize, setup } = this;
    const capsule = capsuleOf(from, to, setup, voxelSize);
    const cells = cellsToPaint(
      capsule,
      setup.space,
      { texture, voxelSize },
      (key) => this.addsBricks || this.map.has(key),
    );
    const bricks = cells.map((cell) => ({
      cell,
      openness: this.opennessAround(cell, capsule.radius),
    }));
    return (paint) => bricks.forEach(({ cell, openness }) => this.paintBrick(cell, capsule, openness, paint));
  }

  finish(): Step {
    return changeOfBricks(this.texture, new Map([...this.touched].map(([key, { before }]) => [key, before])));
  }

  /**
   * Returns, for each of a brick's eight corners, the fraction of the ground left uncovered by the layers above the
   * painted layer. Bits 0, 1 and 2 of a corner's index are its x, y and z. Each fraction is cached on first use, so
   * that the stroke's own paint does not affect it.
   */
  private opennessAround(cell: Cell, radius: number): number[] {
    const spacing = Math.max(1, Math.round(radius / COVER_SAMPLES));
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
    const along = (first: number, y: number, z: number): number =>
      lerp(lerp(openness[first], openness[first + 2], y), lerp(openness[first + 4], openness[first + 6], y), z);
    visitCloserSamples(capsule, cell, nearness, (sample, near, x, y, z) =>
      paint(before.bytes, bytes, 4 * sample, near, lerp(along(0, y, z), along(1, y, z), x)),
    );
    // Do not allocate a brick that the stroke has not changed.
    if (!this.touched.has(key) && bytes.every((byte, at) => byte === before.bytes[at])) return;
    this.map.write(key, { bytes, cell });
    this.touched.set(key, { before, nearness });
  }
}
