import type { Texture } from "@babylonjs/core/Materials/Textures/texture.pure.js";
import { type Step, combineSteps } from "../state/history.js";
import { dabOf, type Sheet, type StrokeSetup } from "./dab.js";
import { FlatSheet } from "./flat-sheet.js";
import type { Hit } from "./hit.js";
import { directionBytes, type Ink } from "./inks.js";
import { upload } from "./maps.js";
import { SharedSheet } from "./shared-sheet.js";
import { VoxelSheet } from "./voxel-sheet.js";

/**
 * One brush stroke, from pointer press to release. The paint at each sample depends only on the sample's distance to
 * the stroke's path, so the stroke is smooth rather than a row of overlapping brush stamps.
 */
export class Stroke {
  private readonly sheets: { sheet: Sheet; inks: Ink[] }[];
  private heading?: number[];

  /** If `followsUvs`, the stroke's direction is measured in UV space, and otherwise in the xz plane. */
  constructor(
    all: readonly Ink[],
    private readonly setup: StrokeSetup,
    private readonly followsUvs: boolean,
  ) {
    this.sheets = [...new Set(all.map(({ texture }) => texture as Texture))].map((texture) => {
      const inks = all.filter((ink) => ink.texture === texture);
      const [{ bounds, voxelSize, id }] = inks;
      if (id !== undefined) return { inks, sheet: new SharedSheet(inks[0], setup) };
      const own = inks.some(({ fillsIn }) => fillsIn) ? setup : { ...setup, openness: () => 1 };
      if (!voxelSize) return { inks, sheet: new FlatSheet(texture, bounds, own) };
      // VoxelSheet uses this paint function only to test whether the stroke changes unpainted voxels. [128, 128]
      // encodes a zero-length direction, which differs from every stored direction and so always counts as a change.
      return { inks, sheet: new VoxelSheet(texture, voxelSize, own, dabOf(inks, setup.brush, [128, 128])) };
    });
  }

  line(from: Hit, to: Hit): void {
    const { brush, space } = this.setup;
    const [start, end] = [from, to].map(({ position }) => space.fromScene(position));
    const step = this.followsUvs ? [to.uv[0] - from.uv[0], to.uv[1] - from.uv[1]] : [end.x - start.x, end.z - start.z];
    // Smooth the stroke's direction over about half the brush's radius, or the pointer's whole-pixel steps would show
    // as kinks.
    const kept = Math.exp(-end.subtract(start).length() / (0.25 * brush.size));
    if (step.some(Boolean)) this.heading = step.map((part, i) => part + kept * (this.heading?.[i] ?? 0));
    const direction = this.heading && directionBytes(Math.atan2(this.heading[1], this.heading[0]));
    const ready = this.sheets.filter(({ inks }) => direction ?? inks.every(({ bytes }) => bytes));
    const painters = ready.map(({ sheet }) => sheet.prepare(from, to));
    painters.forEach((paint, index) => paint(dabOf(ready[index].inks, brush, direction ?? [])));
  }

  /** Uploads the textures, to show the stroke so far. */
  show(): void {
    for (const { inks } of this.sheets) upload(inks[0].texture);
  }

  finish(): Step {
    return combineSteps(this.sheets.map(({ sheet }) => sheet.finish()));
  }
}
