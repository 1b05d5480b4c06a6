// Picks the surface point under the pointer.
import type { Camera } from "@babylonjs/core/Cameras/camera.pure.js";
import "@babylonjs/core/Culling/ray.js";
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import { Matrix, Vector3 } from "@babylonjs/core/Maths/math.vector.pure.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";

export interface Hit {
  camera: Camera;
  mesh: AbstractMesh;
  /** The index of the thin instance that was hit, or 0. */
  thinIndex: number;
  /** The hit point in world space. */
  position: number[];
  normal: number[];
  distance: number;
  uv: number[];
  /** The UV distance per world unit at the hit point. */
  uvPerUnit: number;
}

/** Casts a ray through a point in client coordinates, and returns the nearest hit on the meshes that use `material`. */
export function hitAt(material: Material, clientX: number, clientY: number): Hit | undefined {
  const scene = material.getScene();
  const engine = scene.getEngine();
  const box = engine.getRenderingCanvas()!.getBoundingClientRect();
  const [x, y] = [(clientX - box.left) / box.width, (clientY - box.top) / box.height];
  const cameras = scene.activeCameras?.length ? scene.activeCameras : [scene.activeCamera];
  const camera = cameras.findLast((each) => {
    const view = each?.viewport;
    return view && x >= view.x && x <= view.x + view.width && 1 - y >= view.y && 1 - y <= view.y + view.height;
  });
  if (!camera) return undefined;
  const level = engine.getHardwareScalingLevel();
  const ray = scene.createPickingRay(
    x * engine.getRenderWidth() * level,
    y * engine.getRenderHeight() * level,
    Matrix.Identity(),
    camera,
  );
  const isTarget = (mesh: AbstractMesh): boolean =>
    mesh.material === material && mesh.isEnabled() && mesh.isVisible && (mesh.layerMask & camera.layerMask) !== 0;
  const found = scene.pickWithRay(ray, isTarget);
  if (!found?.pickedPoint) return undefined;
  return {
    camera,
    mesh: found.pickedMesh!,
    thinIndex: Math.max(0, found.thinInstanceIndex),
    position: found.pickedPoint.asArray(),
    normal: (found.getNormal(true, false) ?? Vector3.Up()).asArray(),
    distance: found.distance,
    uv: found.getTextureCoordinates()?.asArray() ?? [0, 0],
    uvPerUnit: uvPerUnit(found.pickedMesh!, found.faceId),
  };
}

function uvPerUnit(mesh: AbstractMesh, face: number): number {
  const [positions, uvs, indices] = [mesh.getVerticesData("position")!, mesh.getVerticesData("uv"), mesh.getIndices()];
  if (!uvs) return 1;
  const corners = [0, 1, 2].map((corner) => indices?.[3 * face + corner] ?? 3 * face + corner);
  const area = ([a, b, c]: Vector3[]): number => b.subtract(a).cross(c.subtract(a)).length();
  const inWorld = corners.map((vertex) =>
    Vector3.TransformCoordinates(Vector3.FromArray(positions, 3 * vertex), mesh.getWorldMatrix()),
  );
  return Math.sqrt(
    area(corners.map((vertex) => new Vector3(uvs[2 * vertex], uvs[2 * vertex + 1], 0))) / (area(inWorld) || 1),
  );
}
