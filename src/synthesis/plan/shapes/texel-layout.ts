// Which byte of a tile's texel holds which plane. Bytes count on through the slices, four to a slice.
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
  /** The first byte of each extra that is stored. */
  extraBytes: Partial<Record<ExtraMap, number>>;
}

/** The layout with the fewest slices for these maps. The colour and the height are always stored. */
export function layOutTexel(maps: readonly FactorMap[], hasSlopes: boolean): TexelLayout {
  const fixed = maps.flatMap((map): number[] => (isExtra(map) ? [] : [MAPS[map].texel]));
  const taken = new Set([...fixed, ...(hasSlopes ? [MAPS.normal.texel] : [])]);
  const extraBytes: TexelLayout["extraBytes"] = {};
  const colorsFirst = maps.filter(isExtra).sort((a, b) => MAPS[b].planes.length - MAPS[a].planes.length);
  for (const map of colorsFirst) {
    // A colour starts a slice. A grey map may take the byte of a roughness or an occlusion that the asset lacks.
    const [start, stride] = MAPS[map].isColor ? [4 * CORE_SLICES, 4] : [MAPS.roughness.texel, 1];
    let byte = start;
    while (taken.has(byte)) byte += stride;
    extraBytes[map] = byte;
    MAPS[map].planes.forEach((_, index) => taken.add(byte + index));
  }
  return { slices: 1 + (Math.max(0, ...taken) >> 2), extraBytes };
}

/** Undefined for a plane that is not stored. */
export function byteOf(plane: PlaneName, { slices, extraBytes }: TexelLayout): number | undefined {
  const { map, index } = PLANES[plane];
  if (isExtra(map)) return extraBytes[map] && extraBytes[map] + index;
  const byte = MAPS[map].texel + index;
  return byte < 4 * slices && !Object.values(extraBytes).includes(byte) ? byte : undefined;
}
