import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";

/** The meshes being edited and their world bounding box, from which controls take their defaults and ranges. */
export interface Ground {
  meshes: AbstractMesh[];
  heights: [number, number];
  bounds: [minX: number, minZ: number, maxX: number, maxZ: number];
  /** The longest side of the bounding box, in world units. */
  size: number;
}

export function meshesWith(material: Material): AbstractMesh[] {
  return material.getScene().meshes.filter((mesh) => mesh.material === material && mesh.isEnabled());
}

export function groundOf(meshes: AbstractMesh[]): Ground {
  const boxes = meshes.map((mesh) => {
    if (!mesh.isWorldMatrixFrozen) mesh.computeWorldMatrix();
    return mesh.getBoundingInfo().boundingBox;
  });
  const [x, y, z] = (["x", "y", "z"] as const).map((axis): [number, number] => {
    if (boxes.length === 0) return [0, 1];
    const low = boxes.reduce((least, box) => Math.min(least, box.minimumWorld[axis]), Infinity);
    const high = boxes.reduce((most, box) => Math.max(most, box.maximumWorld[axis]), -Infinity);
    return [low, high > low ? high : low + 1];
  });
  return {
    meshes,
    heights: y,
    bounds: [x[0], z[0], x[1], z[1]],
    size: Math.max(x[1] - x[0], z[1] - z[0], y[1] - y[0]),
  };
}

/** Rounds to three significant digits, for values shown in the UI. */
export function rounded(value: number): number {
  return Number(value.toPrecision(3));
}
