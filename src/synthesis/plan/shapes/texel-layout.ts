// Assigns each map of a tile to a byte of its texels. Byte indices run through the texture array's slices, four each.
import {
  CORE_SLICES,
  type ExtraMap,
  type FactorMap,
  isExtra,
  MAPS,
  type PlaneName,
  PLANES,
} from "../../../asset/maps.js";

export interface TexelLayout {
  slices: number;
  /** The index of the first byte of each stored extra map (metalness, emission or opacity). */
  extraBytes: Partial<Record<ExtraMap, number>>;
}

/** Returns the texel layout that holds these maps in the fewest slices. Colour and height are always stored. */
export function layOutTexel(maps: readonly FactorMap[], hasSlopes: boolean): TexelLayout {
  const fixed = maps.flatMap((map): number[] => (isExtra(map) ? [] : [MAPS[map].texel]));
  const taken = new Set([...fixed, ...(hasSlopes ? [MAPS.normal.texel] : [])]);
  const extraBytes: TexelLayout["extraBytes"] = {};
  const colorsFirst = maps.filter(isExtra).sort((a, b) => MAPS[b].planes.length - MAPS[a].planes.length);
  for (const map of colorsFirst) {
    // A colour map starts at a slice's first byte. A greyscale map may reuse an unused roughness or occlusion byte.
    const [start, stride] = MAPS[map].isColor ? [4 * CORE_SLICES, 4] : [MAPS.roughness.texel, 1];
    let byte = start;
    while (taken.has(byte)) byte += stride;
    extraBytes[map] = byte;
    MAPS[map].planes.forEach((_, index) => taken.add(byte + index));
  }
  return { slices: 1 + (Math.max(0, ...taken) >> 2), extraBytes };
}

/** Returns the index of the texel byte that holds a plane (one component of a map), or undefined if not stored. */
export function byteOf(plane: PlaneName, { slices, extraBytes }: TexelLayout): number | undefined {
  const { map, index } = PLANES[plane];
  if (isExtra(map)) return extraBytes[map] && extraBytes[map] + index;
  const byte = MAPS[map].texel + index;
  return byte < 4 * slices && !Object.values(extraBytes).includes(byte) ? byte : undefined;
}
