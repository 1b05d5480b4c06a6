// Applies a stroke to a terrain's shared paint map, where painting one layer reduces the paint of all the others.
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import { keyOf } from "../../synthesis/value/voxels.js";
import type { Step } from "../state/history.js";
import { amountOf, type Sheet, type StrokeSetup } from "./dab.js";
import type { Hit } from "./hit.js";
import type { Ink } from "./inks.js";
import { changeOfBricks } from "./maps.js";
import { brickOf, paintOfByte, type Paints, paintsOf, ranked, dropWeakestLayers } from "./shared-bricks.js";
import { visitCloserSamples, type Capsule, capsuleOf, cellsToPaint } from "./surface-cells.js";
import { type Brick, BRICK_TEXELS, type Cell, VoxelMap } from "./voxel-map.js";

/**
 * A brick (block of voxels) touched by the stroke. A stored brick holds the paint of four layers, but this working copy
 * may hold a fifth layer until the stroke ends.
 */
interface Touched {
  cell: Cell;
  before: Brick;
  old: Paints;
  now: Paints;
  /** How near the stroke has come to each sample so far: 1 on the stroke's centre line, 0 at the brush's radius. */
  nearness: Float32Array;
}

export class SharedSheet implements Sheet {
  private readonly texture: BaseTexture;
  private readonly map: VoxelMap;
  private readonly id: number;
  /** The value that the stroke blends the painted layer towards, from −1 (hides the layer) to 1 (full paint). */
  private readonly goal: number;
  private readonly touched = new Map<number, Touched>();

  constructor(
    private readonly ink: Ink,
    private readonly setup: StrokeSetup,
  ) {
    this.texture = ink.texture;
    this.map = new VoxelMap(ink.texture);
    this.id = ink.id!;
    this.goal = paintOfByte(ink.bytes![0]);
  }

  prepare(from: Hit, to: Hit): () => void {
    const capsule = capsuleOf(from, to, this.setup, this.ink.voxelSize!);
    const cells = cellsToPaint(capsule, this.setup.space, this.ink, (key) => this.goal !== 0 || this.map.has(key));
    return () => cells.forEach((cell) => this.paintBrick(this.touch(cell), capsule));
  }

  finish(): Step {
    const { map, touched } = this;
    const paintsAt = (cell: Cell): Paints | undefined => (map.has(keyOf(cell)) ? this.touch(cell).now : undefined);
    const thinned = [...touched.values()].filter(
      ({ cell }) => paintsAt(cell) && dropWeakestLayers(cell, paintsAt, this.id),
    );
    const present = [...touched].filter(([key]) => map.has(key));
    if (thinned.length > 0) for (const [, brick] of present) this.store(brick);
    return changeOfBricks(this.texture, new Map(present.map(([key, { before }]) => [key, before])));
  }

  private touch(cell: Cell): Touched {
    const key = keyOf(cell);
    if (!this.touched.has(key)) {
      const before = { ...this.map.read(key), cell };
      const [old, now] = [paintsOf(before), paintsOf(before)];
      if (!now.has(this.id)) now.set(this.id, new Float32Array(BRICK_TEXELS));
      this.touched.set(key, { cell, before, old, now, nearness: new Float32Array(BRICK_TEXELS) });
    }
    return this.touched.get(key)!;
  }

  private paintBrick(brick: Touched, capsule: Capsule): void {
    const { goal, id, ink } = this;
    const [own, oldOwn] = [brick.now.get(id)!, brick.old.get(id)];
    const others = [...brick.old].flatMap(([other, old]) => (other === id ? [] : { old, now: brick.now.get(other)! }));
    let hasChanged = false;
    visitCloserSamples(capsule, brick.cell, brick.nearness, (at, nearness) => {
      const [amount, before] = [amountOf(this.setup.brush, nearness), oldOwn?.[at] ?? 0];
      if (ink.only !== "down" || goal < before) own[at] = before + amount * (goal - before);
      if (ink.displaces) for (const { old, now } of others) if (old[at] > 0) now[at] = old[at] * (1 - amount);
      hasChanged = true;
    });
    if (hasChanged) this.store(brick);
  }

  private store({ cell, now }: Touched): void {
    const ids = ranked(now, this.id);
    // Do not allocate a brick that has no paint.
    if (ids.length > 0 || this.map.has(keyOf(cell))) this.map.write(keyOf(cell), brickOf(now, ids, cell));
  }
}
