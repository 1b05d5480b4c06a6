import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { IMaterial } from "@babylonjs/loaders/glTF/2.0/glTFLoaderInterfaces.js";
import * as v from "valibot";
import { between } from "../../asset/fields.js";
import type { GaborAsset } from "../../asset/types.js";
import { withOcclusionStrength } from "../../conversion/occlusion-strength.js";
import { type GaborMaterialExtension, holderOf, placementOf, texturesReplacedBy } from "../../gltf/extension.js";
import { factorsOf, withFactors } from "../../gltf/factors.js";
import { checkOption } from "../../synthesis/option-spec.js";
import { GaborPlacementPlugin } from "../loaders/placement-plugin.js";
import type { GaborOptions } from "../options.js";
import { GaborMaterialPlugin } from "../plugin.js";

const share = between(0, 1);
const factorsSchema = v.partial(
  v.object({
    baseColorFactor: v.strictTuple([share, share, share, share]),
    metallicFactor: share,
    roughnessFactor: share,
    emissiveFactor: v.strictTuple([share, share, share]),
    normalScale: v.number(),
    occlusionStrength: share,
  }),
);

/**
 * Puts an asset on `target`, with the UV transform of the glTF material's base colour texture and the glTF material's
 * normal scale and occlusion strength. Returns a copy of the glTF material without the replaced textures, so the loader
 * never fetches them.
 */
export function replaceTextures(
  target: Material,
  material: IMaterial,
  asset: GaborAsset,
  options: GaborOptions,
  { transform, factors: own = {} }: Pick<GaborMaterialExtension, "transform" | "factors"> = {},
): IMaterial {
  checkOption("factors", factorsSchema, own);
  const factors = { ...factorsOf(material), ...own };
  const placement = placementOf(material.pbrMetallicRoughness?.baseColorTexture, transform);
  const bump = options.bump ?? (asset.outputs.height && factors.normalScale);
  new GaborMaterialPlugin(target, { ...options, bump, asset: withOcclusionStrength(asset, factors.occlusionStrength) });
  new GaborPlacementPlugin(target, placement);
  const rest = withFactors(material, factors);
  for (const name of texturesReplacedBy(asset)) holderOf(rest, name)[name] = undefined;
  return rest;
}
