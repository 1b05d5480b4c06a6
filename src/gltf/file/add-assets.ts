import type { GLTF } from "@gltf-transform/core";
import type { GaborAsset } from "../../asset/types.js";
import { getOrCompute } from "../../math/remembered.js";
import { type GaborMaterialExtension, type GaborRootExtension, GLTF_EXTENSION } from "../extension.js";

export interface Addition {
  /** The material's index. */
  material: number;
  asset: GaborAsset;
  wrap: readonly [number, number];
}

export function optionsWith(wrap: Addition["wrap"]): Pick<GaborMaterialExtension, "options"> {
  return wrap.some(Boolean) ? { options: { wrap } } : {};
}

/** Adds the assets to the glTF JSON in place and links the materials to them. A shared asset is written only once. */
export function addAssets(json: GLTF.IGLTF, additions: readonly Addition[]): void {
  if (additions.length === 0) return;
  const { assets } = ((json.extensions ??= {})[GLTF_EXTENSION] ??= { assets: [] }) as GaborRootExtension;
  const indices = new Map<GaborAsset, number>();
  for (const { material, asset, wrap } of additions) {
    const own: GaborMaterialExtension = {
      asset: getOrCompute(indices, asset, () => assets.push(asset) - 1),
      ...optionsWith(wrap),
    };
    (json.materials![material].extensions ??= {})[GLTF_EXTENSION] = own;
  }
  json.extensionsUsed = [...new Set([...(json.extensionsUsed ?? []), GLTF_EXTENSION])];
}
