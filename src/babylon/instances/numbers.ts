// What tells one mesh or instance from the others that share a material, wherever it moves.
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";
import type { InstancedMesh } from "@babylonjs/core/Meshes/instancedMesh.pure.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.pure.js";
import { hash } from "../../math/hash.js";
import { remembered } from "../../math/remembered.js";
import { STRIDE_X } from "../../synthesis/plan/strides.js";
import { halvesOf } from "../gpu/parameters/data.js";
import { Places } from "./places.js";

/**
 * Babylon reorders instances as they leave the view, so their index cannot serve. Each carries a code in this buffer: its
 * place among its source's instances, or the negative of a chosen number. For a thin instance, 0 stands for its index.
 */
export const INSTANCE_ATTRIBUTE = "gaborInstance";

/** The numbers that the game has chosen, from 1 up. */
const chosenNumbers = new WeakMap<AbstractMesh, number>();
/** For each scene and name, the places of the meshes of that name. */
const namesakesByScene = new WeakMap<object, Map<string, Places>>();
/** For each scene and mesh number, the places of the instances. They outlast the mesh, which may be made again. */
const instancesByScene = new WeakMap<object, Map<number, Places>>();
const sources = new WeakMap<AbstractMesh, { place: number; number: number; instances: Places }>();

function placesIn<Key>(byScene: WeakMap<object, Map<Key, Places>>, mesh: AbstractMesh, key: Key): Places {
  const groups = byScene.get(mesh.getScene()) ?? new Map<Key, Places>();
  byScene.set(mesh.getScene(), groups);
  return remembered(groups, key, () => new Places());
}

/** The mesh that an instance or a level of detail stands for. */
function sourceOf(mesh: AbstractMesh): Mesh {
  return ((mesh as InstancedMesh).sourceMesh ?? mesh._masterMesh ?? mesh) as Mesh;
}

/** What a mesh of a loaded scene was saved with. */
function savedNumber({ metadata }: AbstractMesh, name: "place" | "chosen"): number | undefined {
  const value = metadata?.gaborPattern?.[name];
  return Number.isInteger(value) && value > 0 ? value : undefined;
}

function chosenNumber(mesh: AbstractMesh): number | undefined {
  return chosenNumbers.get(mesh) ?? savedNumber(mesh, "chosen");
}

/** `number` is a whole number from 1 up. */
export function chooseNumber(mesh: AbstractMesh, number: number): void {
  chosenNumbers.set(mesh._masterMesh ?? mesh, number);
  saveNumbersWith(sourceOf(mesh));
}

/** A mesh's number is made of its name and its place among its namesakes. */
function register(mesh: Mesh): { number: number; instances: Places } {
  if (!sources.has(mesh)) {
    const { name } = mesh;
    const namesakes = placesIn(namesakesByScene, mesh, name);
    const all = [...mesh.getScene().meshes, mesh].filter((other) => other.name === name);
    namesakes.fill([...new Set(all)], (other) => (other.isAnInstance ? undefined : savedNumber(other, "place")));
    const place = namesakes.get(mesh)!;
    const number = hash([...`${name}`].reduce((bits, letter) => hash(bits + letter.charCodeAt(0)), 0) + place);
    sources.set(mesh, { place, number, instances: placesIn(instancesByScene, mesh, number) });
    saveNumbersWith(mesh);
  }
  return sources.get(mesh)!;
}

/** With an instance, Babylon saves nothing of ours but metadata. The live metadata are the game's, and stay as they are. */
function saveNumbersWith(mesh: Mesh): void {
  if (Object.hasOwn(mesh, "serialize")) return;
  const { serialize } = mesh;
  mesh.serialize = (saved = {}) => {
    serialize.call(mesh, saved);
    const source = sources.get(mesh);
    const entries = [saved, ...saved.instances];
    [mesh, ...mesh.instances.filter((instance) => !instance.doNotSerialize)].forEach((each, index) => {
      const gaborPattern = { place: index ? source?.instances.get(each) : source?.place, chosen: chosenNumber(each) };
      const { metadata = {} } = entries[index];
      if (typeof metadata === "object" && !Array.isArray(metadata))
        entries[index].metadata = { ...metadata, gaborPattern };
    });
    return saved;
  };
}

/** What an instance has in `INSTANCE_ATTRIBUTE`. */
function codeOf(instance: AbstractMesh): number {
  const source = sourceOf(instance);
  const { instances } = register(source);
  if (!instances.get(instance)) instances.fill(source.instances, (each) => savedNumber(each, "place"));
  const chosen = chosenNumber(instance);
  return chosen ? -chosen : instances.get(instance)!;
}

/** The twin of the lines about `GABOR_PER_INSTANCE` in shaders/mesh.glsl. */
function withCode(sourceNumber: number, code: number): number {
  return code < 0 ? hash(-code) : (sourceNumber + Math.imul(code, STRIDE_X)) | 0;
}

/** The number of a mesh, of the mesh whose level of detail it is, or of an instance. */
function meshNumber(mesh: AbstractMesh): number {
  const source = sourceOf(mesh);
  const [{ number }, chosen] = [register(source), chosenNumber(source)];
  return withCode(chosen ? hash(chosen) : number, mesh.isAnInstance ? codeOf(mesh) : 0);
}

/** Brings the codes up to date for a draw call of a mesh or of one of its levels of detail. */
function numberInstances(drawn: AbstractMesh): void {
  if (hasThinCodes(drawn)) reserveThinCodes(drawn as Mesh);
  const source = sourceOf(drawn);
  if (drawn.isAnInstance || !source.instances?.length) return;
  // A level of detail has buffers of its own, which it fills from the source's instances.
  for (const mesh of [source, drawn as Mesh])
    if (!mesh._userInstancedBuffersStorage?.strides[INSTANCE_ATTRIBUTE])
      mesh.registerInstancedBuffer(INSTANCE_ATTRIBUTE, 1);
  for (const instance of source.instances) instance.instancedBuffers[INSTANCE_ATTRIBUTE] = codeOf(instance);
}

/** The two halves of the number for a draw call: of a mesh with its instances, or of a mirrored instance, which Babylon draws alone. */
export function meshNumberOf(drawn: AbstractMesh): [number, number] {
  numberInstances(drawn);
  return halvesOf(meshNumber(drawn));
}

/** The codes of a mesh's thin instances. It has none until the game chooses a number for one of them. */
function thinCodesOf(mesh: AbstractMesh): Float32Array | undefined {
  return (mesh as Mesh)._userThinInstanceBuffersStorage?.data[INSTANCE_ATTRIBUTE];
}

export function hasThinCodes(mesh: AbstractMesh | undefined): boolean {
  return Boolean(mesh?.hasThinInstances && thinCodesOf(mesh));
}

/** Babylon does not grow our buffer when thin instances are added. A loaded scene's buffer is static, too. */
export function reserveThinCodes(mesh: Mesh): Float32Array {
  const old = thinCodesOf(mesh);
  if (old && old.length >= mesh.thinInstanceCount && mesh.getVertexBuffer(INSTANCE_ATTRIBUTE)?.isUpdatable())
    return old;
  const codes = new Float32Array(Math.max(2 * mesh.thinInstanceCount, old?.length ?? 0));
  codes.set(old ?? []);
  mesh.thinInstanceSetBuffer(INSTANCE_ATTRIBUTE, codes, 1, false);
  return codes;
}

/** What the shaders add to all seeds for a mesh, an instance, or the thin instance of this index. */
export function saltOf(mesh: AbstractMesh, thinIndex = 0): number {
  const code = mesh.hasThinInstances ? thinCodesOf(mesh)?.[thinIndex] || thinIndex : 0;
  return (hash(withCode(meshNumber(mesh), code)) | 1) >>> 0;
}
