// Which meshes and materials a draft belongs to. After a reload, only names can tell.
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { kindOf } from "../../babylon/material-file/kinds.js";
import { remembered } from "../../math/remembered.js";
import type { Draft, MeshRecord } from "./store.js";

const madeInEditor = new WeakSet<Material>();
const givenMaterials = new WeakMap<AbstractMesh, Material | null>();

export function markAsMadeInEditor(material: Material): void {
  madeInEditor.add(material);
}

/** The material that a mesh has, or had before it got one that was made in the editor. */
export function givenMaterialOf(mesh: AbstractMesh): Material | null {
  if (!mesh.material || !madeInEditor.has(mesh.material)) givenMaterials.set(mesh, mesh.material);
  return givenMaterials.get(mesh) ?? null;
}

/** The meshes that hold a material themselves. An instance has its source's. */
export function sourceMeshesOf({ meshes }: Scene): AbstractMesh[] {
  return meshes.filter((mesh) => !mesh.isAnInstance);
}

function labelOf(material: Material): string {
  return `${kindOf(material) ?? material.getClassName()} ${material.name}`;
}

/** The kind is among the first fields of a file, and parsing megabytes for it would be slow. */
function labelOfDraft({ text, material }: Draft): string {
  return `${/"kind":"(\w+)"/.exec(text)?.[1]} ${material}`;
}

function meshesByName(scene: Scene): Map<string, AbstractMesh[]> {
  const byName = new Map<string, AbstractMesh[]>();
  for (const mesh of sourceMeshesOf(scene)) remembered(byName, mesh.name, () => []).push(mesh);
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

/** The meshes that had the draft's material, unless the game now gives them a material that has nothing to do with it. */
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

/** The materials and bare meshes on which a draft is offered. If its meshes are gone, the material's name decides. */
export function ownersOfDraft(draft: Draft, scene: Scene): object[] {
  const meshes = meshesOfDraft(draft, scene);
  if (meshes.length > 0) return meshes.map((mesh) => mesh.material ?? mesh);
  const label = labelOfDraft(draft);
  return scene.materials.filter((material) => labelOf(material) === label);
}
