// Matches drafts (edited materials autosaved in the browser) to the scene's meshes and materials. Matching is by name,
// since object references do not survive a page reload.
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { kindOf } from "../../babylon/material-file/kinds.js";
import { getOrCompute } from "../../math/remembered.js";
import type { Draft, MeshRecord } from "./store.js";

const madeInEditor = new WeakSet<Material>();
const givenMaterials = new WeakMap<AbstractMesh, Material | null>();

export function markAsMadeInEditor(material: Material): void {
  madeInEditor.add(material);
}

/** Returns the material that the game assigned to a mesh, even if a material made in the editor has replaced it. */
export function givenMaterialOf(mesh: AbstractMesh): Material | null {
  if (!mesh.material || !madeInEditor.has(mesh.material)) givenMaterials.set(mesh, mesh.material);
  return givenMaterials.get(mesh) ?? null;
}

/** Lists the scene's meshes, leaving out instances, since an instance uses its source mesh's material. */
export function sourceMeshesOf({ meshes }: Scene): AbstractMesh[] {
  return meshes.filter((mesh) => !mesh.isAnInstance);
}

function labelOf(material: Material): string {
  return `${kindOf(material) ?? material.getClassName()} ${material.name}`;
}

/** Returns a draft's material kind and name. The kind is found by regex, since parsing megabytes of JSON is slow. */
function labelOfDraft({ text, material }: Draft): string {
  return `${/"kind":"(\w+)"/.exec(text)?.[1]} ${material}`;
}

function meshesByName(scene: Scene): Map<string, AbstractMesh[]> {
  const byName = new Map<string, AbstractMesh[]>();
  for (const mesh of sourceMeshesOf(scene)) getOrCompute(byName, mesh.name, () => []).push(mesh);
  return byName;
}

export function recordMeshesOf(material: Material): MeshRecord[] {
  return [...meshesByName(material.getScene())].flatMap(([name, namesakes]) =>
    namesakes.flatMap((mesh, index) => {
      if (mesh.material !== material) return [];
      const given = givenMaterialOf(mesh);
      return { name, index, given: given ? labelOf(given) : undefined };
    }),
  );
}

/**
 * Finds the meshes that were using the draft's material when the draft was autosaved. Leaves out any mesh to which the
 * game now assigns an unrelated material.
 */
export function meshesOfDraft(draft: Draft, scene: Scene): AbstractMesh[] {
  const [byName, label] = [meshesByName(scene), labelOfDraft(draft)];
  const records = draft.meshRecords ?? [...new Set(draft.meshes)].map((name): MeshRecord => ({ name }));
  return records.flatMap(({ name, index, given }) => {
    const namesakes = byName.get(name) ?? [];
    return (index === undefined ? namesakes : namesakes.slice(index, index + 1)).filter((mesh) => {
      const material = givenMaterialOf(mesh);
      return !material || [label, given].includes(labelOf(material));
    });
  });
}

/**
 * Finds the materials, and meshes without a material, for which the Inspector offers to restore a draft. If none of the
 * draft's meshes are found, matches materials by kind and name.
 */
export function ownersOfDraft(draft: Draft, scene: Scene): object[] {
  const meshes = meshesOfDraft(draft, scene);
  if (meshes.length > 0) return meshes.map((mesh) => mesh.material ?? mesh);
  const label = labelOfDraft(draft);
  return scene.materials.filter((material) => labelOf(material) === label);
}
