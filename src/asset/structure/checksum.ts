import type { Structure } from "../types.js";
import { mapNamesOf } from "./maps.js";

/** 32-bit FNV-1a of the payload's text, and of the fields without which it would be misread. */
export function checksumOf(structure: Pick<Structure, "size" | "components" | "means" | "data">): number {
  const { size, components, data } = structure;
  let state = 0x811c9dc5;
  for (const text of [`${[...size, components, ...mapNamesOf(structure)].join(" ")} `, data])
    for (let i = 0; i < text.length; i++) state = Math.imul(state ^ text.charCodeAt(i), 0x01000193);
  return state >>> 0;
}
