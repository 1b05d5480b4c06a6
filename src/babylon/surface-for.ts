import type { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.pure.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.pure.js";
import { hasMap } from "../asset/maps.js";
import type { GaborAsset } from "../asset/types.js";

/** An asset's maps multiply a PBR material's own values. With these it shows them as they are. */
export function surfaceFor({ outputs }: GaborAsset): Pick<PBRMaterial, "metallic" | "roughness" | "emissiveColor"> {
  const emissiveColor = hasMap(outputs, "emission") ? Color3.White() : Color3.Black();
  return { metallic: hasMap(outputs, "metalness") ? 1 : 0, roughness: 1, emissiveColor };
}
