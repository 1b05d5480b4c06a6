import type { GroundMesh } from "@babylonjs/core/Meshes/groundMesh.pure.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.pure.js";
import { between } from "../../asset/fields.js";
import type { GaborAsset } from "../../asset/types.js";
import { CURVATURE_ATTRIBUTE, ensureCurvature } from "../curvature.js";
import { checkOption } from "../../synthesis/option-spec.js";
import { createSampler, type SamplerOptions } from "../../synthesis/sampler.js";

export interface GroundHeightOptions extends Omit<SamplerOptions, "footprint" | "mapping" | "guide"> {
  /** How high a change of the asset's brightness from black to white lifts the ground, in world units. */
  height: number;
  /** Detail finer than this many world units is filtered away. Give every chunk of a terrain the same. Default 0. */
  smoothing?: number;
}

/** The height of the noise above the point (x, z) of the world. */
export type GroundHeight = (x: number, z: number) => number;

/**
 * Lifts a ground mesh by an asset's brightness, laid out as the `"world"` mapping lays it, and tilts its normals by
 * the noise's gradient. Both depend on the world position alone, so chunks meet without a seam.
 * Returns how far each point of the world is lifted, for collision and placement:
 * `height * createSampler(asset, options).sample(x * width, (1 - z) * depth).value`, with the asset's `size`.
 *
 * @example
 * const heightAt = displaceGround(ground, hills, { scale: 500, height: 80 });
 * tree.position.y = heightAt(tree.position.x, tree.position.z);
 */
export function displaceGround(mesh: Mesh, asset: GaborAsset, options: GroundHeightOptions): GroundHeight {
  const { height, smoothing = 0, ...noise } = options;
  checkOption("height", between(-1e9, 1e9), height);
  checkOption("smoothing", between(0, 1e6), smoothing);
  const positions = mesh.getVerticesData("position", true, true);
  if (!positions) throw new Error(`The mesh "${mesh.name}" has no vertices to displace`);
  const world = mesh.computeWorldMatrix(true).asArray();
  if (Math.hypot(world[4], world[6], world[1], world[9]) > 1e-6 * Math.abs(world[5]))
    throw new Error(`The mesh "${mesh.name}" is tilted: displaceGround needs its y axis upright`);
  const sampler = createSampler(asset, { ...noise, footprint: smoothing * (asset?.size?.[0] ?? 0) });
  const [width, depth] = asset.size;

  const normals = mesh.getVerticesData("normal", true, true) ?? new Float32Array(positions.length);
  for (let at = 0; at < positions.length; at += 3) {
    const x = world[0] * positions[at] + world[8] * positions[at + 2] + world[12];
    const z = world[2] * positions[at] + world[10] * positions[at + 2] + world[14];
    const { value, gradient } = sampler.sample(x * width, (1 - z) * depth);
    const lift = height / world[5];
    const [riseX, riseZ] = [lift * gradient[0] * width, -lift * gradient[1] * depth];
    // Slopes add up, so a mesh that already has hills keeps their shading.
    const up = normals[at + 1] || 1;
    const normal = [
      normals[at] / up - (world[0] * riseX + world[2] * riseZ),
      1,
      normals[at + 2] / up - (world[8] * riseX + world[10] * riseZ),
    ];
    positions[at + 1] += lift * value;
    for (let axis = 0; axis < 3; axis++) normals[at + axis] = normal[axis] / Math.hypot(...normal);
  }
  // Chunks are often clones of one mesh.
  if ((mesh.geometry?.meshes.length ?? 0) > 1) mesh.makeGeometryUnique();
  mesh.setVerticesData("position", positions, mesh.isVertexBufferUpdatable("position"));
  mesh.setVerticesData("normal", normals, mesh.isVertexBufferUpdatable("normal"));
  forgetShape(mesh);
  return (x, z) => height * sampler.sample(x * width, (1 - z) * depth).value;
}

/** Renews all that Babylon, or this package, has worked out from a mesh's vertices. */
function forgetShape(mesh: Mesh): void {
  mesh.refreshBoundingInfo();
  for (const subMesh of mesh.subMeshes) subMesh._lastColliderWorldVertices = null;
  const ground = mesh as unknown as Partial<GroundMesh>;
  if (Reflect.get(ground, "_heightQuads")?.length) ground.updateCoordinateHeights?.();
  if (mesh.isFacetDataEnabled) mesh.updateFacetData();
  if (Reflect.get(mesh, "_submeshesOctree")) Reflect.get(mesh, "createOrUpdateSubmeshesOctree").call(mesh);
  if (!mesh.isVerticesDataPresent(CURVATURE_ATTRIBUTE)) return;
  mesh.removeVerticesData(CURVATURE_ATTRIBUTE);
  ensureCurvature(mesh);
}
