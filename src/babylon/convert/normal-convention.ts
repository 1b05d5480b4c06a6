// Works out the sign convention of a material's normal map, as Babylon draws it.
import type { Scene } from "@babylonjs/core/scene.pure.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.pure.js";
import type { Placement } from "../../conversion/candidate.js";
import { cross, placedUvs, type Point, subtract } from "../../conversion/islands.js";
import { dot } from "../../math/statistics.js";
import { surfaceOf } from "./uses.js";

/** The maximum number of triangles that are sampled to vote on the direction of a mesh's tangents. */
const MAX_SAMPLED_TRIANGLES = 64;

/**
 * Returns two flags: whether a normal map's red channel points along −u, and whether its green channel points along −v.
 * `flags` are the material's `invertNormalMapX` and `invertNormalMapY`, which Babylon applies only on a mesh without
 * tangents.
 */
export function invertsOf(flags: boolean[], scene: Scene, parts: readonly SubMesh[], placement: Placement): boolean[] {
  const part = parts.find((each) => each.getMesh().isVerticesDataPresent("tangent"));
  const fromTangents = part && invertsByTangents(part, placement);
  // In a left-handed scene, the tangent frame that Babylon derives from the UVs points along −u and −v.
  return fromTangents ?? flags.map((isInverted) => Boolean(isInverted) === scene.useRightHandedSystem);
}

function invertsByTangents(part: SubMesh, placement: Placement): boolean[] | undefined {
  const surface = surfaceOf(part, placement.set, 0);
  const [tangents, normals] = ["tangent", "normal"].map((kind) => part.getMesh().getVerticesData(kind));
  if (!surface || !tangents || !normals) return undefined;
  const [{ positions, indices }, uvs, votes] = [surface, placedUvs(surface.uvs, placement), [0, 0]];
  const read = (values: ArrayLike<number>, size: number, vertex: number): Point =>
    Array.from({ length: size }, (_, i) => values[size * vertex + i]);
  for (let at = 0; at + 2 < indices.length; at += 3 * Math.ceil(indices.length / 3 / MAX_SAMPLED_TRIANGLES)) {
    const [a, b, c] = [indices[at], indices[at + 1], indices[at + 2]];
    const [edges, steps] = [
      [b, c].map((vertex) => subtract(read(positions, 3, vertex), read(positions, 3, a))),
      [b, c].map((vertex) => subtract(read(uvs, 2, vertex), read(uvs, 2, a))),
    ];
    const [x, y, z, handedness] = read(tangents, 4, a);
    const frame = [[x, y, z], cross(read(normals, 3, a), [x, y, z]).map((each) => each * handedness)];
    const winding = steps[0][0] * steps[1][1] - steps[1][0] * steps[0][1];
    // The directions in which u and v rise over the triangle, each times `winding`.
    const rises = [
      edges[0].map((along, i) => along * steps[1][1] - edges[1][i] * steps[0][1]),
      edges[1].map((along, i) => along * steps[0][0] - edges[0][i] * steps[1][0]),
    ];
    rises.forEach((rise, axis) => (votes[axis] += Math.sign(winding * dot(rise, frame[axis]))));
  }
  return votes.map((vote) => vote < 0);
}
