// Gives each mesh and instance a stable number, which seeds its pattern under the option `perInstance`.
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";
import type { InstancedMesh } from "@babylonjs/core/Meshes/instancedMesh.pure.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.pure.js";
import { hash } from "../../math/hash.js";
import { getOrCompute } from "../../math/remembered.js";
import { STRIDE_X } from "../../synthesis/plan/strides.js";
import { halvesOf } from "../gpu/parameters/data.js";
import { Places } from "./places.js";

/**
 * The name of the vertex attribute that identifies each instance. The instance index cannot do so, because Babylon
 * reorders instances as they leave the view. The attribute holds the instance's serial number within its source mesh,
 * or minus the number from `setGaborPattern`. For a thin instance, 0 means that the instance's index is used.
 */
export const INSTANCE_ATTRIBUTE = "gaborInstance";

/** The pattern numbers that the game has set with `setGaborPattern`. They are 1 or more. */
const chosenNumbers = new WeakMap<AbstractMesh, number>();
/** For each scene and mesh name: the serial numbers of the meshes with that name. */
const namesakesByScene = new WeakMap<object, Map<string, Places>>();
/**
 * For each scene and mesh number: the serial numbers of the mesh's instances. The serial numbers are kept after the
 * mesh is disposed, since the game may create the same mesh again.
 */
const instancesByScene = new WeakMap<object, Map<number, Places>>();
const sources = new WeakMap<AbstractMesh, { place: number; number: number; instances: Places }>();

function placesIn<Key>(byScene: WeakMap<object, Map<Key, Places>>, mesh: AbstractMesh, key: Key): Places {
  const groups = byScene.get(mesh.getScene()) ?? new Map<Key, Places>();
  byScene.set(mesh.getScene(), groups);
  return getOrCompute(groups, key, () => new Places());
}

/** Returns the source mesh of an instance or of a level of detail, or else the mesh itself. */
function sourceOf(mesh: AbstractMesh): Mesh {
  return ((mesh as InstancedMesh).sourceMesh ?? mesh._masterMesh ?? mesh) as Mesh;
}

/** Returns the serial number ("place") or the chosen pattern number saved in a loaded mesh's metadata, if valid. */
function savedNumber({ metadata }: AbstractMesh, name: "place" | "chosen"): number | undefined {
  const value = metadata?.gaborPattern?.[name];
  return Number.isInteger(value) && value > 0 ? value : undefined;
}

function chosenNumber(mesh: AbstractMesh): number | undefined {
  return chosenNumbers.get(mesh) ?? savedNumber(mesh, "chosen");
}

/** Sets the pattern number of a mesh or an instance. `number` is an integer of 1 or more. */
export function chooseNumber(mesh: AbstractMesh, number: number): void {
  chosenNumbers.set(mesh._masterMesh ?? mesh, number);
  saveNumbersWith(sourceOf(mesh));
}

/**
 * Assigns a mesh its default pattern number on first use: a hash of its name and of its serial number among the meshes
 * with that name.
 */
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

/**
 * Makes a mesh's `serialize` save the pattern numbers of the mesh and of its instances. The numbers go into the
 * serialized metadata, the only custom data that Babylon saves for an instance. The game's live metadata are not
 * modified.
 */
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

/** Returns an instance's value for `INSTANCE_ATTRIBUTE`: its serial number, or minus its chosen pattern number. */
function codeOf(instance: AbstractMesh): number {
  const source = sourceOf(instance);
  const { instances } = register(source);
  if (!instances.get(instance)) instances.fill(source.instances, (each) => savedNumber(each, "place"));
  const chosen = chosenNumber(instance);
  return chosen ? -chosen : instances.get(instance)!;
}

/**
 * Combines a source mesh's number with an instance's `INSTANCE_ATTRIBUTE` value, as the `GABOR_PER_INSTANCE` code in
 * shaders/mesh.glsl does.
 */
function withCode(sourceNumber: number, code: number): number {
  return code < 0 ? hash(-code) : (sourceNumber + Math.imul(code, STRIDE_X)) | 0;
}

/** Returns the pattern number of a mesh or an instance. A level of detail has the number of its source mesh. */
function meshNumber(mesh: AbstractMesh): number {
  const source = sourceOf(mesh);
  const [{ number }, chosen] = [register(source), chosenNumber(source)];
  return withCode(chosen ? hash(chosen) : number, mesh.isAnInstance ? codeOf(mesh) : 0);
}

/** Updates the per-instance codes in `INSTANCE_ATTRIBUTE` before a mesh, or one of its levels of detail, is drawn. */
function numberInstances(drawn: AbstractMesh): void {
  if (hasThinCodes(drawn)) reserveThinCodes(drawn as Mesh);
  const source = sourceOf(drawn);
  if (drawn.isAnInstance || !source.instances?.length) return;
  // Register the buffer on a level-of-detail mesh too. Such a mesh has separate instance buffers, which Babylon fills
  // from the source mesh's instances.
  for (const mesh of [source, drawn as Mesh])
    if (!mesh._userInstancedBuffersStorage?.strides[INSTANCE_ATTRIBUTE])
      mesh.registerInstancedBuffer(INSTANCE_ATTRIBUTE, 1);
  for (const instance of source.instances) instance.instancedBuffers[INSTANCE_ATTRIBUTE] = codeOf(instance);
}

/**
 * Returns the number that seeds a draw call's pattern under `perInstance`, as two 16-bit halves. `drawn` is a mesh with
 * its instances, or a mirrored instance, which Babylon draws separately.
 */
export function meshNumberOf(drawn: AbstractMesh): [number, number] {
  numberInstances(drawn);
  return halvesOf(meshNumber(drawn));
}

/**
 * Returns the buffer of `INSTANCE_ATTRIBUTE` values for a mesh's thin instances. The buffer exists only once the game
 * has set a thin instance's pattern.
 */
function thinCodesOf(mesh: AbstractMesh): Float32Array | undefined {
  return (mesh as Mesh)._userThinInstanceBuffersStorage?.data[INSTANCE_ATTRIBUTE];
}

export function hasThinCodes(mesh: AbstractMesh | undefined): boolean {
  return Boolean(mesh?.hasThinInstances && thinCodesOf(mesh));
}

/**
 * Returns an updatable buffer of `INSTANCE_ATTRIBUTE` values that is large enough for all of a mesh's thin instances.
 * Babylon does not grow the buffer when thin instances are added, and in a loaded scene the buffer is static.
 */
export function reserveThinCodes(mesh: Mesh): Float32Array {
  const old = thinCodesOf(mesh);
  if (old && old.length >= mesh.thinInstanceCount && mesh.getVertexBuffer(INSTANCE_ATTRIBUTE)?.isUpdatable())
    return old;
  const codes = new Float32Array(Math.max(2 * mesh.thinInstanceCount, old?.length ?? 0));
  codes.set(old ?? []);
  mesh.thinInstanceSetBuffer(INSTANCE_ATTRIBUTE, codes, 1, false);
  return codes;
}

/**
 * Returns the salt (a per-instance hash) that the shaders add to every seed, for a mesh, an instance, or the thin
 * instance at `thinIndex`.
 */
export function saltOf(mesh: AbstractMesh, thinIndex = 0): number {
  const code = mesh.hasThinInstances ? thinCodesOf(mesh)?.[thinIndex] || thinIndex : 0;
  return (hash(withCode(meshNumber(mesh), code)) | 1) >>> 0;
}
