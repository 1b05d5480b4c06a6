// Which triangles of a scene each material covers.
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { MultiMaterial } from "@babylonjs/core/Materials/multiMaterial.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.pure.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import type { Surface } from "../../conversion/candidate.js";
import { remembered } from "../../math/remembered.js";
import { trianglesOf } from "../../gltf/surfaces.js";

/** What the glTF loader notes on a model's root. */
type Variants = Record<string, { mesh: AbstractMesh; material: Material | null }[]>;

/** glTF's modes, by Babylon's fill modes for strips and fans. */
const MODES: Record<number, number> = { 7: 5, 8: 6 };

/** A material that a glTF variant may put on a mesh counts as being on that mesh. */
export function usesIn(scene: Scene): Map<Material, SubMesh[]> {
  const uses = new Map<Material, Set<SubMesh>>();
  const add = (mesh: AbstractMesh, material: Material | null): void => {
    for (const part of mesh.isAnInstance ? [] : (mesh.subMeshes ?? [])) {
      const { subMaterials } = (material ?? {}) as Partial<MultiMaterial>;
      const own = subMaterials ? subMaterials[part.materialIndex] : material;
      if (own) remembered(uses, own, () => new Set()).add(part);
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

/** Undefined if the mesh lacks the UV set, or has dropped its vertices from memory. */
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
