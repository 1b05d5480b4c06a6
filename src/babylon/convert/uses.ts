// Finds the triangles of a scene that each material is drawn on.
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { MultiMaterial } from "@babylonjs/core/Materials/multiMaterial.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.pure.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import type { Surface } from "../../conversion/candidate.js";
import { getOrCompute } from "../../math/remembered.js";
import { trianglesOf } from "../../gltf/surfaces.js";

/** The KHR_materials_variants data that Babylon's glTF loader stores on a model's root node. */
type Variants = Record<string, { mesh: AbstractMesh; material: Material | null }[]>;

/** Maps Babylon's fill modes for triangle strips and fans to glTF's primitive modes. */
const MODES: Record<number, number> = { 7: 5, 8: 6 };

/**
 * Returns the submeshes that use each material of a scene, including the submeshes that use the material only in a glTF
 * material variant.
 */
export function usesIn(scene: Scene): Map<Material, SubMesh[]> {
  const uses = new Map<Material, Set<SubMesh>>();
  const add = (mesh: AbstractMesh, material: Material | null): void => {
    for (const part of mesh.isAnInstance ? [] : (mesh.subMeshes ?? [])) {
      const { subMaterials } = (material ?? {}) as Partial<MultiMaterial>;
      const own = subMaterials ? subMaterials[part.materialIndex] : material;
      if (own) getOrCompute(uses, own, () => new Set()).add(part);
    }
  };
  for (const mesh of scene.meshes) add(mesh, mesh.material);
  for (const node of [...scene.meshes, ...scene.transformNodes]) {
    const variants: Variants = node._internalMetadata?.gltf?.KHR_materials_variants?.variants ?? {};
    for (const { mesh, material } of Object.values(variants).flat()) add(mesh, material);
  }
  return new Map([...uses].map(([material, parts]) => [material, [...parts]]));
}

function uvKindOf(set: number): string {
  return set ? `uv${set + 1}` : "uv";
}

/** Returns a submesh's triangles and UVs, or undefined if the mesh lacks the UV set or has freed its vertex data. */
export function surfaceOf(part: SubMesh, set: number, fillMode: number): Surface | undefined {
  const mesh = part.getRenderingMesh();
  const [positions, uvs, listed] = [
    mesh.getVerticesData("position"),
    mesh.getVerticesData(uvKindOf(set)),
    mesh.getIndices(),
  ];
  if (!positions || !uvs) return undefined;
  const corners = listed?.length
    ? listed.slice(part.indexStart, part.indexStart + part.indexCount)
    : new Uint32Array(part.verticesCount).map((_, i) => part.verticesStart + i);
  return { positions, uvs, indices: trianglesOf(corners, MODES[fillMode]), worlds: worldsOf(mesh) };
}

function worldsOf(mesh: Mesh): ArrayLike<number>[] {
  const source = (mesh._masterMesh ?? mesh) as Mesh;
  const world = source.computeWorldMatrix(true);
  if (source.hasThinInstances) return source.thinInstanceGetWorldMatrices().map((own) => own.multiply(world).m);
  return [world, ...(source.instances ?? []).map((instance) => instance.computeWorldMatrix(true))].map(({ m }) => m);
}
