// The per-mesh inputs of the shaders: the uniform `gaborMesh`, and some defines.
import type { Bone } from "@babylonjs/core/Bones/bone.js";
import type { Skeleton } from "@babylonjs/core/Bones/skeleton.js";
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";
import { CURVATURE_ATTRIBUTE } from "./curvature.js";
import type { Defines } from "./gpu/defines.js";
import { hasThinCodes, INSTANCE_ATTRIBUTE, meshNumberOf } from "./instances/numbers.js";

/**
 * Returns the defines that depend on the mesh and on the material's alpha mode for that mesh. `own` has the layers'
 * defines.
 */
export function meshDefinesOf(own: Defines, material: Material, mesh: AbstractMesh): Defines {
  return {
    GABOR_COLOR: own.GABOR_COLOR && mesh.isVerticesDataPresent("color"),
    GABOR_THIN_CODES: own.GABOR_PER_INSTANCE && hasThinCodes(mesh),
    GABOR_ALPHA_TEST: own.GABOR_OPACITY && material.needAlphaTestingForMesh(mesh),
    GABOR_ALPHA_BLEND: own.GABOR_OPACITY && material.needAlphaBlendingForMesh(mesh),
  };
}

/** Returns the names of the extra vertex attributes that the Gabor shaders need with these defines. */
export function ownAttributesOf({ GABOR_CURVATURE, GABOR_PER_INSTANCE }: Defines): string[] {
  return [...(GABOR_CURVATURE ? [CURVATURE_ATTRIBUTE] : []), ...(GABOR_PER_INSTANCE ? [INSTANCE_ATTRIBUTE] : [])];
}

/**
 * Returns the value of the uniform `gaborMesh`: the two 16-bit halves of the number that seeds the mesh's pattern, and
 * the scale of the mesh's skeleton in the rest pose. Returns undefined if the shader needs neither.
 */
export function meshValuesOf(defines: Defines, mesh: AbstractMesh): [number, number, number] | undefined {
  if (!defines.GABOR_PER_INSTANCE && !defines.GABOR_OWN_SPACE) return undefined;
  const [low, high] = defines.GABOR_PER_INSTANCE ? meshNumberOf(mesh) : [0, 0];
  return [low, high, mesh.skeleton ? restScaleOf(mesh.skeleton) : 1];
}

const restScales = new WeakMap<Skeleton, number>();

/**
 * Returns the scale that skinning applies to a mesh in its rest pose. It is usually 1, but tools that quantize a
 * skinned mesh store its positions as integers, and put the scale into the inverse bind matrices.
 */
function restScaleOf(skeleton: Skeleton): number {
  if (!restScales.has(skeleton)) {
    const volumeAtRest = (bone: Bone | null): number =>
      bone ? bone.getRestMatrix().determinant() * volumeAtRest(bone.getParent()) : 1;
    // Skip bones without an index: the glTF loader adds those for the joints' ancestors.
    const volumes = skeleton.bones
      .filter((bone) => bone.getIndex() >= 0)
      .map((bone) => Math.abs(volumeAtRest(bone) * bone.getAbsoluteInverseBindMatrix().determinant()));
    restScales.set(skeleton, Math.cbrt(volumes.sort((a, b) => a - b)[volumes.length >> 1] || 1));
  }
  return restScales.get(skeleton)!;
}
