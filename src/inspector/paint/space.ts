// The coordinate space of a material's painted maps: world space plus `worldOffset`, or the mesh's object space.
import { Vector3 } from "@babylonjs/core/Maths/math.vector.pure.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";
import { type Placement, placementsOf } from "../../babylon/terrain/placement.js";
import { trianglesIn } from "../../babylon/terrain/sampler/triangles.js";
import { type SharedSettings, worldOffsetOf } from "../../synthesis/options.js";
import type { Hit } from "./hit.js";

/**
 * Converts between scene coordinates and the painted maps' coordinates for one stroke. In object space, the stroke
 * paints only the mesh on which it started.
 */
export class PaintSpace {
  private readonly offset: Vector3;
  /** In object space only: the painted mesh's transform, and the same transform without rotation and translation. */
  private readonly own?: Record<"placed" | "unturned", Placement>;
  private readonly surfaces: [AbstractMesh, Placement][];

  constructor(settings: SharedSettings, meshes: AbstractMesh[], { mesh, thinIndex }: Hit) {
    this.offset = Vector3.FromArray(worldOffsetOf(settings));
    const placed = placementsOf(mesh)[thinIndex];
    if (settings.space === "object") this.own = { placed, unturned: placed.unturned() };
    this.surfaces = this.own
      ? [[mesh, this.own.unturned]]
      : meshes.flatMap((each) => placementsOf(each).map((placement): [AbstractMesh, Placement] => [each, placement]));
  }

  fromScene(position: readonly number[]): Vector3 {
    const point = Vector3.FromArray(position);
    return this.own ? this.own.unturned.toWorld(this.own.placed.toOwn(point)) : point.add(this.offset);
  }

  toScene(point: Vector3): Vector3 {
    return this.own ? this.own.placed.toWorld(this.own.unturned.toOwn(point)) : point.subtract(this.offset);
  }

  /** Yields every triangle that intersects a sphere, and possibly some others nearby, in paint coordinates. */
  *trianglesNear(centre: Vector3, radius: number): Generator<Vector3[]> {
    for (const [mesh, placement] of this.surfaces) {
      const [middle, reach] = [placement.toOwn(centre.subtract(this.offset)).asArray(), placement.reachOf(radius)];
      const [low, high] = [-1, 1].map((side) => middle.map((along, axis) => along + side * reach[axis]));
      for (const corners of trianglesIn(mesh, low, high))
        yield corners.map((corner) => placement.toWorld(corner).addInPlace(this.offset));
    }
  }
}
