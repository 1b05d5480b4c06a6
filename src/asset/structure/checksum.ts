import type { ExtraPayload, Structure } from "../types.js";
import { corePlanesOf } from "./format.js";

/** Returns the checksum of `structure.data`, the compressed tile without its extra maps. */
export function checksumOf(structure: Pick<Structure, "size" | "components" | "means" | "data">): number {
  return payloadChecksum(structure.size, { ...structure, planes: corePlanesOf(structure) });
}

/** Returns the 32-bit FNV-1a hash of a payload's base64 text and of the fields that are needed to decode it. */
export function payloadChecksum(
  size: readonly number[],
  { components, planes, data }: Pick<ExtraPayload, "components" | "planes" | "data">,
): number {
  let state = 0x811c9dc5;
  for (const text of [`${[...size, components, ...planes].join(" ")} `, data])
    for (let i = 0; i < text.length; i++) state = Math.imul(state ^ text.charCodeAt(i), 0x01000193);
  return state >>> 0;
}
