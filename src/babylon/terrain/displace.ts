import { Vector3 } from "@babylonjs/core/Maths/math.vector.pure.js";
import type { GroundMesh } from "@babylonjs/core/Meshes/groundMesh.pure.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.pure.js";
import type { FloatArray } from "@babylonjs/core/types.js";
import { between } from "../../asset/fields.js";
import type { GaborAsset } from "../../asset/types.js";
import { CURVATURE_ATTRIBUTE, ensureCurvature } from "../curvature.js";
import { checkOption } from "../../synthesis/option-spec.js";
import { meanScale } from "../../synthesis/placement.js";
import { createSampler, type SamplerOptions } from "../../synthesis/sampler.js";
import { Placement } from "./placement.js";

export interface GroundHeightOptions extends Omit<
  SamplerOptions,
  "footprint" | "mapping" | "guide" | "wrap" | "space" | "perInstance"
> {
  /** The displacement, in world units, for a change of the asset's brightness from black to white. */
  height: number;
  /** Detail finer than this many world units is filtered out. Use one value for all chunks of a terrain. Default 0. */
  smoothing?: number;
}

/** Returns the ground's vertical displacement at the world position (x, z). */
export type GroundHeight = (x: number, z: number) => number;

/** Returns a planet's radial displacement in the direction of a world-space point. */
export type PlanetHeight = (point: { x: number; y: number; z: number }) => number;

type LiftOptions = SamplerOptions & { height: number };
/** A mesh's vertex data, which displacement overwrites in place. */
type Vertices = Record<"positions" | "normals", FloatArray>;

/**
 * Displaces a ground mesh upwards by an asset's brightness in the `"world"` mapping, and tilts its normals by the
 * noise's gradient. Both depend only on the world position, so chunks meet without a seam.
 *
 * Returns a function that gives the displacement at any world point, for collision and placement:
 * `height * createSampler(asset, options).sample(x * width, (1 - z) * depth).value`, with the asset's `size`.
 *
 * With `up: "radial"`, the mesh is displaced away from its origin instead, by the asset's solid noise.
 *
 * @example
 * const heightAt = displaceGround(ground, hills, { scale: 500, height: 80 });
 * tree.position.y = heightAt(tree.position.x, tree.position.z);
 */
export function displaceGround(
  mesh: Mesh,
  asset: GaborAsset,
  options: GroundHeightOptions & { up: "radial" },
): PlanetHeight;
export function displaceGround(mesh: Mesh, asset: GaborAsset, options: GroundHeightOptions): GroundHeight;
export function displaceGround(
  mesh: Mesh,
  asset: GaborAsset,
  options: GroundHeightOptions,
): GroundHeight | PlanetHeight {
  const { smoothing = 0, ...others } = options;
  checkOption("height", between(-1e9, 1e9), options.height);
  checkOption("smoothing", between(0, 1e6), smoothing);
  const positions = mesh.getVerticesData("position", true, true);
  if (!positions) throw new Error(`The mesh "${mesh.name}" has no vertices to displace`);
  const normals = mesh.getVerticesData("normal", true, true) ?? new Float32Array(positions.length);
  const lift = options.up === "radial" ? liftOutwards : liftUpwards;
  const heightAt = lift(
    mesh,
    asset,
    { ...others, footprint: smoothing * (asset?.size?.[0] ?? 0) },
    { positions, normals },
  );
  // Terrain chunks are often clones that share one geometry, so give this mesh its own copy first.
  if ((mesh.geometry?.meshes.length ?? 0) > 1) mesh.makeGeometryUnique();
  mesh.setVerticesData("position", positions, mesh.isVertexBufferUpdatable("position"));
  mesh.setVerticesData("normal", normals, mesh.isVertexBufferUpdatable("normal"));
  refreshDerivedData(mesh);
  return heightAt;
}

function liftUpwards(
  mesh: Mesh,
  asset: GaborAsset,
  { height, ...noise }: LiftOptions,
  { positions, normals }: Vertices,
): GroundHeight {
  const world = mesh.computeWorldMatrix(true).asArray();
  if (Math.hypot(world[4], world[6], world[1], world[9]) > 1e-6 * Math.abs(world[5]))
    throw new Error(`The mesh "${mesh.name}" is tilted: displaceGround needs its y axis upright`);
  const sampler = createSampler(asset, { ...noise, mapping: "world" });
  const [width, depth] = asset.size;
  for (let at = 0; at < positions.length; at += 3) {
    const x = world[0] * positions[at] + world[8] * positions[at + 2] + world[12];
    const z = world[2] * positions[at] + world[10] * positions[at + 2] + world[14];
    const { value, gradient } = sampler.sample(x * width, (1 - z) * depth);
    const lift = height / world[5];
    const [riseX, riseZ] = [lift * gradient[0] * width, -lift * gradient[1] * depth];
    // Add the noise's slope to the existing normal's slope, so that a mesh that already has hills keeps their shading.
    const up = normals[at + 1] || 1;
    const normal = [
      normals[at] / up - (world[0] * riseX + world[2] * riseZ),
      1,
      normals[at + 2] / up - (world[8] * riseX + world[10] * riseZ),
    ];
    positions[at + 1] += lift * value;
    for (let axis = 0; axis < 3; axis++) normals[at + axis] = normal[axis] / Math.hypot(...normal);
  }
  return (x, z) => height * sampler.sample(x * width, (1 - z) * depth).value;
}

function liftOutwards(
  mesh: Mesh,
  asset: GaborAsset,
  { height, ...noise }: LiftOptions,
  { positions, normals }: Vertices,
): PlanetHeight {
  const sampler = createSampler(asset, { ...noise, mapping: "solid", mode: "direct" });
  const [width, depth] = asset.size;
  const liftAt = ({ x, y, z }: Vector3): number =>
    height * sampler.sample(x * width, depth - z * width, { z: y * width }).value;
  const scaled = Placement.of(mesh.computeWorldMatrix(true).asArray()).unturned();
  const step = (1e-3 * meanScale(noise.scale ?? 1)) / width;
  let radii = 0;
  for (let at = 0; at < positions.length; at += 3) {
    const point = scaled.turn(Vector3.FromArray(positions, at));
    const [radius, up, lift] = [point.length(), point.normalizeToNew(), liftAt(point)];
    const rises = [Vector3.Right(), Vector3.Up(), Vector3.Forward()].map(
      (axis) => (liftAt(point.add(axis.scale(step))) - lift) / step,
    );
    // Add the noise's slope to the existing normal's slope, so that a planet that already has hills keeps their
    // shading.
    const given = scaled.turnNormal(Vector3.FromArray(normals, at));
    const tilt = given.scale(1 / (given.dot(up) || 1)).subtract(Vector3.FromArray(rises));
    const normal = up.add(tilt.subtract(up.scale(tilt.dot(up))).scale(radius / (radius + lift || 1)));
    scaled.turnBack(point.add(up.scale(lift))).toArray(positions, at);
    scaled.turn(normal).normalize().toArray(normals, at);
    radii += radius;
  }
  const radius = (3 * radii) / positions.length;
  return ({ x, y, z }) => {
    const own = Placement.of(mesh.computeWorldMatrix().asArray()).toOwn(new Vector3(x, y, z));
    return liftAt(scaled.turn(own).normalize().scale(radius));
  };
}

/** Recomputes the data derived from a mesh's vertices: bounds, collision data, facets, octree and curvature. */
function refreshDerivedData(mesh: Mesh): void {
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
