import type { Vector3 } from "@babylonjs/core/Maths/math.vector.pure.js";
import { sharesNear } from "../../babylon/terrain/sampler/sampler.js";
import { sum } from "../../math/numbers.js";
import { rounded } from "../state/ground.js";
import { type History, type Step, combineSteps } from "../state/history.js";
import type { Workspace } from "../state/workspace.js";
import type { Brush } from "./dab.js";
import type { Hit } from "./hit.js";
import { type Ink, inksFor, makeMaps, placeOf, type Subject } from "./inks.js";
import { whyStrokeIsHidden, voxelSizeFor } from "./limits.js";
import { canCoarsen, coarsenMap, refineMap, type Site } from "./resolution.js";
import { PaintSpace } from "./space.js";
import { Stroke } from "./stroke.js";
import { MapFullError, VoxelMap } from "./voxel-map.js";

export interface Tools {
  subject: Subject;
  brush: Brush;
}

/** If the brush is narrower than this many voxels, the voxel map is resampled to smaller voxels. */
const MIN_VOXELS = 6;

/** Paints one stroke, creating or resampling the maps that the stroke needs, and records all that as one undo step. */
export class Painting {
  /** A message for the user about the stroke, for example that the paint's voxel size had to change. */
  notice?: string;
  private readonly history: History;
  private readonly site: Site;
  private readonly steps: Step[];
  private readonly lines: [Hit, Hit][] = [];
  private stroke: Stroke;

  /** Starts a stroke at `hit`. If the constructor throws, the material is left unchanged. */
  constructor(
    private readonly workspace: Workspace,
    private readonly tools: Tools,
    hit: Hit,
  ) {
    const { terrain, ground, session } = workspace;
    const obstacle = whyStrokeIsHidden(workspace, tools.subject);
    if (obstacle) throw new Error(obstacle);
    const space = new PaintSpace(terrain ?? session!.target, ground.meshes, hit);
    this.site = { workspace, space, point: space.fromScene(hit.position) };
    this.steps = [makeMaps(workspace, tools.subject, { voxelSize: voxelSizeFor(ground, tools.brush.size) })];
    try {
      this.checkBounds();
      this.refineMaps();
      this.stroke = this.startStroke();
    } catch (error) {
      const made = combineSteps(this.steps);
      made.undo();
      made.release!();
      throw error;
    }
    this.history = workspace.history;
    this.history.inGesture = true;
  }

  /**
   * Paints one segment of the stroke. If a voxel map runs out of room, undoes the stroke so far, doubles that map's
   * voxel size, and paints the whole stroke again.
   */
  line(from: Hit, to: Hit): void {
    // Schedule an autosave now, since the user may close the page before the stroke ends.
    this.workspace.drafts.keep(this.workspace.material!);
    for (let next = this.lines.push([from, to]) - 1; next < this.lines.length;)
      try {
        this.stroke.line(...this.lines[next++]);
      } catch (error) {
        if (!(error instanceof MapFullError)) throw error;
        this.makeRoom(error);
        next = 0;
      }
  }

  /** Uploads the painted textures, to show the stroke so far. */
  show(): void {
    this.stroke.show();
  }

  finish(): void {
    this.history.endGesture();
    this.history.record(combineSteps([...this.steps, this.stroke.finish()]));
  }

  private get inks(): Ink[] {
    return inksFor(this.workspace, this.tools.subject, this.tools.brush.erases);
  }

  private checkBounds(): void {
    const { bounds } = placeOf(this.workspace.session!.target, this.tools.subject) ?? this.inks[0];
    const { x, z } = this.site.point;
    if (!bounds || (x >= bounds[0] && z >= bounds[1] && x <= bounds[2] && z <= bounds[3])) return;
    const [left, near, right, far] = bounds.map(Math.round);
    throw new Error(
      `This flat map lies from x = ${left} to ${right} and from z = ${near} to ${far}, and this is outside it.`,
    );
  }

  private refineMaps(): void {
    const { size } = this.tools.brush;
    const isCoarse = ({ voxelSize = 0 }: Ink): boolean => size < MIN_VOXELS * voxelSize;
    for (const ink of new Map(this.inks.filter(isCoarse).map((each) => [each.texture, each])).values()) {
      const step = refineMap(this.site, ink, voxelSizeFor(this.workspace.ground, size));
      if (step) this.steps.push(step);
    }
    const coarse = this.inks.find(isCoarse);
    if (coarse)
      this.notice = `This brush is blurred: the paint has voxels of ${rounded(coarse.voxelSize!)} units, and no room for finer ones.`;
  }

  private makeRoom(error: MapFullError): void {
    const full = this.inks.find(({ texture }) => texture === error.texture)!;
    if (!canCoarsen(this.site, full)) throw error;
    this.stroke.finish().undo();
    if (new VoxelMap(full.texture).keys.length > 1)
      this.notice = `To make room for this stroke, the paint now has voxels of ${rounded(2 * full.voxelSize!)} units. Undo brings the finer ones back.`;
    this.steps.push(coarsenMap(this.site, full));
    this.stroke = this.startStroke();
  }

  private startStroke(): Stroke {
    const { workspace, space } = this.site;
    const { target } = workspace.session!;
    const above = workspace.targets.indexOf(target) + 1;
    const openness = (point: Vector3): number =>
      Math.max(0, 1 - sum(sharesNear(workspace.terrain!, space.toScene(point)).slice(above)));
    return new Stroke(this.inks, { brush: this.tools.brush, space, openness }, target.mapping === "uv");
  }
}
