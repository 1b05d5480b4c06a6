import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.pure.js";
import { wrap } from "../../math/numbers.js";
import { chooseNumber, hasThinCodes, INSTANCE_ATTRIBUTE, reserveThinCodes } from "./numbers.js";

/**
 * The number of distinct patterns. The count is prime, so that pattern numbers which differ only in their high bits
 * stay distinct modulo the count. The count is also small enough for a varying to hold any smaller integer exactly.
 */
const PATTERNS = 1_048_573;

/**
 * Chooses the pattern that a mesh, an instance or the thin instance at `thinIndex` has under `perInstance`. The same
 * number gives the same pattern on every device, whatever the mesh is called and whenever it was made.
 *
 * @example
 * setGaborPattern(crate.createInstance("crate"), entity.id);
 */
export function setGaborPattern(mesh: AbstractMesh, number: number, thinIndex?: number): void {
  if (typeof mesh?.getTotalVertices !== "function") throw new TypeError("setGaborPattern takes a mesh or an instance");
  if (!Number.isSafeInteger(number)) throw new RangeError(`setGaborPattern takes a whole number, not ${number}`);
  const chosen = 1 + wrap(number, PATTERNS);
  if (thinIndex === undefined) chooseNumber(mesh, chosen);
  else chooseThinNumber(mesh as Mesh, chosen, thinIndex);
}

function chooseThinNumber(mesh: Mesh, chosen: number, index: number): void {
  const count = mesh.thinInstanceCount ?? 0;
  if (!Number.isInteger(index) || index < 0 || index >= count)
    throw new RangeError(`setGaborPattern: "${mesh.name}" has ${count} thin instances, and none at the index ${index}`);
  const needsShader = !hasThinCodes(mesh);
  const codes = reserveThinCodes(mesh);
  codes[index] = -chosen;
  mesh.thinInstancePartialBufferUpdate(INSTANCE_ATTRIBUTE, codes.subarray(index, index + 1), index);
  // Force a recompile, because a frozen material would not notice the new vertex attribute.
  if (needsShader) for (const part of mesh.subMeshes) part.getMaterial()?.markDirty(true);
}
