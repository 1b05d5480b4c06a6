// What tells one mesh or instance from the others that share a material, wherever it moves.
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";
import type { InstancedMesh } from "@babylonjs/core/Meshes/instancedMesh.pure.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.pure.js";
import { hash } from "../math/hash.js";
import { STRIDE_X } from "../synthesis/plan/strides.js";

/** Babylon reorders instances as they leave the view, so their index cannot serve. Each carries its number in this buffer. */
export const INSTANCE_ATTRIBUTE = "gaborInstance";

const meshNumbers = new WeakMap<AbstractMesh, number>();
/** For each scene and name, how many meshes have got a number. For each mesh, how many instances have. */
const [namesakes, instanceCounts] = [new WeakMap<object, Map<string, number>>(), new WeakMap<AbstractMesh, number>()];

/** It is made of the mesh's name and its place among its namesakes, so a saved scene keeps it. Levels of detail share it. */
export function meshNumber(given: AbstractMesh): number {
  const mesh = given._masterMesh ?? given;
  if (meshNumbers.has(mesh)) return meshNumbers.get(mesh)!;
  const [scene, { name }] = [mesh.getScene(), mesh];
  const counts = namesakes.get(scene) ?? new Map<string, number>();
  namesakes.set(scene, counts);
  const ofName = [...`${name}`].reduce((bits, letter) => hash(bits + letter.charCodeAt(0)), 0);
  for (const other of [...scene.meshes, mesh]) {
    if (other.name !== name || meshNumbers.has(other)) continue;
    counts.set(name, (counts.get(name) ?? 0) + 1);
    meshNumbers.set(other, hash(ofName + counts.get(name)!));
  }
  return meshNumbers.get(mesh)!;
}

/** Gives a number to each of a mesh's instances that has none yet. The mesh itself has 0. */
export function numberInstances(given: AbstractMesh): void {
  const mesh = given as Mesh;
  if (!mesh.instances?.length) return;
  if (mesh.instancedBuffers?.[INSTANCE_ATTRIBUTE] !== 0) {
    mesh.registerInstancedBuffer(INSTANCE_ATTRIBUTE, 1);
    mesh.instancedBuffers[INSTANCE_ATTRIBUTE] = 0;
  }
  let count = instanceCounts.get(mesh) ?? 0;
  for (const { instancedBuffers } of mesh.instances) instancedBuffers[INSTANCE_ATTRIBUTE] ||= ++count;
  instanceCounts.set(mesh, count);
}

/** What the shaders add to all seeds for a mesh, an instance, or the thin instance of this index. */
export function saltOf(mesh: AbstractMesh, thinIndex = 0): number {
  const source = (mesh as InstancedMesh).sourceMesh ?? mesh;
  numberInstances(source);
  const number = mesh === source ? thinIndex : mesh.instancedBuffers[INSTANCE_ATTRIBUTE];
  return (hash((meshNumber(source) + Math.imul(number, STRIDE_X)) | 0) | 1) >>> 0;
}
