import type { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.pure.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.pure.js";
import { coverageOf, isTranslucent } from "../asset/coverage.js";
import { hasMap } from "../asset/maps.js";
import type { GaborAsset } from "../asset/types.js";
import { ALPHA_BLEND, ALPHA_TEST } from "./transparency.js";

type Surface = Pick<PBRMaterial, "metallic" | "roughness" | "emissiveColor"> &
  Partial<Pick<PBRMaterial, "transparencyMode" | "backFaceCulling" | "twoSidedLighting">>;

/** Returns the PBR material values that show an asset's maps unchanged, given that the maps multiply those values. */
export function surfaceFor({ outputs }: GaborAsset): Surface {
  const emissiveColor = hasMap(outputs, "emission") ? Color3.White() : Color3.Black();
  const opaque = { metallic: hasMap(outputs, "metalness") ? 1 : 0, roughness: 1, emissiveColor };
  if (!outputs.opacity) return opaque;
  // Cut-outs are double-sided: a fence is seen from both sides, and the holes of a closed mesh show its inside.
  const transparencyMode = isTranslucent(coverageOf(outputs.opacity)) ? ALPHA_BLEND : ALPHA_TEST;
  return { ...opaque, transparencyMode, backFaceCulling: false, twoSidedLighting: true };
}
