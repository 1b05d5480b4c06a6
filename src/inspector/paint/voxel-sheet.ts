// Applies a stroke to a voxel map. It paints within the brush's radius, and allocates bricks only along surfaces.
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

/** Roughly how many times the cover of the layers above is sampled across the brush's radius. */
const COVER_SAMPLES = 6;

export class VoxelSheet implements Sheet {
  private readonly map: VoxelMap;
  private readonly brickSize: number;
  /**
   * For each brick touched, by key: its content before the stroke, and the stroke's closest approach to each sample.
   */
  private readonly touched = new Map<number, { before: Brick; nearness: Float32Array }>();
  private readonly opennesses = new Map<number, number>();
  /** Whether the stroke can allocate bricks. False if it only erases, and so can skip cells that have no brick. */
  private readonly addsBricks: boolean;

  /**
   * `paint` is the stroke's effect with a placeholder direction, used only to test whether it changes unpainted voxels.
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
   * Returns the fraction left uncovered by the layers above at a brick's eight corners, with x as the index's lowest
   * bit. Each value is cached on first use, before the stroke changes it.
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
