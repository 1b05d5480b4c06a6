import type { GLTF, JSONDocument } from "@gltf-transform/core";
import type { Suitability } from "../../asset/types.js";
import {
  convertGltfMaterial,
  type GaborMaterialExtension,
  type GaborRootExtension,
  GLTF_EXTENSION,
  GLTF_TEXTURE_NAMES,
  type GltfConversion,
  type GltfConverter,
  textureOf,
} from "../../gltf/extension.js";
import { wrapFor } from "../../gltf/seams.js";
import { messageOf } from "../../import/errors.js";
import { loadGaborAsync, type LoadGaborOptions } from "../../import/load.js";
import { loadPixels } from "../../import/load-pixels.js";
import { accessorNumbers, textureBytes } from "./model.js";

export type MaterialReport = { material: number; name?: string } & (
  { converted: true; suitability?: Suitability } | { converted: false; reason: string }
);

/** Gives the chosen materials an asset each, in place, and reports on them one by one. */
export async function* addAssets(
  model: JSONDocument,
  chosen: number[],
  { accept, ...options }: LoadGaborOptions & Pick<GltfConverter, "accept">,
): AsyncGenerator<MaterialReport> {
  const converter: GltfConverter = {
    accept,
    readPixels: async ({ index }) => loadPixels(textureBytes(model, index), false),
    fit: (maps) => loadGaborAsync(maps, { ...options, normalConvention: "opengl" }),
  };
  const known = new Map<string, GltfConversion>();
  for (const index of chosen) {
    const material = model.json.materials![index];
    const { name, alphaMode, pbrMetallicRoughness: pbr } = material;
    const textures = GLTF_TEXTURE_NAMES.map((texture) => textureOf(material, texture));
    const isGlossy = Boolean(material.extensions?.KHR_materials_pbrSpecularGlossiness);
    const key = JSON.stringify([alphaMode, isGlossy, pbr?.metallicFactor, textures]);
    if (material.extensions?.[GLTF_EXTENSION]) {
      yield { material: index, name, converted: false, reason: "It already has an asset." };
      continue;
    }
    const conversion =
      known.get(key) ??
      (await convertGltfMaterial(material, converter).catch((error): GltfConversion => ({ reason: messageOf(error) })));
    known.set(key, conversion);
    if (conversion.asset) {
      const wrap = await wrapFor(model.json, material, index, async (accessor) => accessorNumbers(model, accessor));
      attach(model.json, material, conversion.asset, wrap);
    }
    yield conversion.asset
      ? { material: index, name, converted: true, suitability: conversion.asset.suitability }
      : { material: index, name, converted: false, reason: conversion.reason };
  }
}

function attach(
  json: GLTF.IGLTF,
  material: GLTF.IMaterial,
  asset: GaborRootExtension["assets"][number],
  wrap: [number, number],
): void {
  const { assets } = ((json.extensions ??= {})[GLTF_EXTENSION] ??= { assets: [] }) as GaborRootExtension;
  if (!assets.includes(asset)) assets.push(asset);
  const own: GaborMaterialExtension = {
    asset: assets.indexOf(asset),
    ...(wrap.some(Boolean) && { options: { wrap } }),
  };
  (material.extensions ??= {})[GLTF_EXTENSION] = own;
  json.extensionsUsed = [...new Set([...(json.extensionsUsed ?? []), GLTF_EXTENSION])];
}
