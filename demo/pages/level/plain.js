// Builds a twin of the demo's level that uses ordinary textures, and counts those textures' download size.
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { CreateGround } from "@babylonjs/core/Meshes/Builders/groundBuilder.js";
import { createMatte } from "../../shared/lit.js";
import { createPhotoTexture } from "../../shared/photo.js";
import { bake } from "./bake.js";
import { createMaterial } from "./material.js";

const LARGEST_SIDE = 1024;
const QUALITY = 0.8;
const HEX_TILING = 2;

/** Returns the size of an image as WebP, or as JPEG in a browser that cannot write WebP. */
async function encodedSize(image) {
  const canvas = new OffscreenCanvas(image.width, image.height);
  canvas.getContext("2d").putImageData(image, 0, 0);
  const webp = await canvas.convertToBlob({ type: "image/webp", quality: QUALITY });
  return (webp.type === "image/webp" ? webp : await canvas.convertToBlob({ type: "image/jpeg", quality: QUALITY }))
    .size;
}

const bumpOf = ({ asset, bump }) => bump ?? (asset.outputs.height ? 1 : 0);

/** Returns the names of the maps to bake: albedo, and any other map that at least one of the layers needs. */
function mapsOf(layers) {
  const has = (output) => layers.some(({ asset }) => asset.outputs[output]);
  const wanted = {
    albedo: true,
    normal: layers.some(bumpOf),
    roughness: has("roughness"),
    emission: has("emissionRed"),
  };
  return Object.keys(wanted).filter((name) => wanted[name]);
}

/** Bakes one seamless repeat of the layers, as large as the last layer's photo. */
async function bakeTile(layers, scene) {
  const square = Object.assign(CreateGround("tile", {}, scene), { layerMask: 0 });
  const { scale: side = 1, asset } = layers.at(-1);
  const onUvs = layers.map((layer) => ({ ...layer, mapping: "uv", scale: (layer.scale ?? 1) / side, wrap: [1, 1] }));
  const surface = { emissiveColor: Color3.White() };
  const size = asset.size.map((pixels) => Math.min(pixels, LARGEST_SIDE));
  const images = await bake(square, createMaterial("tile", { layers: onUvs, surface }, scene), mapsOf(layers), size);
  square.dispose();
  return images;
}

/**
 * Returns a PBR material for each prop, and the total bytes of their images. A prop with `repeats` gets tiling maps,
 * and a prop with `bakedSize` gets maps baked for its mesh. Props whose only layer has the same asset share their maps,
 * and differ only in tint and bump.
 */
export async function createPlainMaterials(props, scene) {
  const [baked, materials] = [new Map(), []];
  let bytes = 0;
  for (const { name, prop, meshes } of props) {
    const { layers, bakedSize, repeats: [uScale, vScale] = [1, 1], isHexTiled, surface } = prop;
    const single = layers.length === 1 ? layers[0] : undefined;
    const key = single?.asset ?? prop;
    if (!baked.has(key)) {
      const images = await (bakedSize
        ? bake(meshes[0], createMaterial(name, prop, scene), mapsOf(layers), bakedSize)
        : bakeTile(single ? [{ asset: single.asset, bump: Math.abs(Math.sign(bumpOf(single))) }] : layers, scene));
      for (const image of Object.values(images)) bytes += await encodedSize(image);
      baked.set(key, images);
    }
    const textureOf = (map, settings) => {
      const image = baked.get(key)[map];
      // The images were read back from the GPU, so their first row is the bottom one.
      return image ? Object.assign(createPhotoTexture(image, scene, false), { uScale, vScale, ...settings }) : null;
    };
    const { tint = 1 } = single ?? {};
    const hasAlpha = Boolean(layers[0].asset.outputs.opacity);
    const material = Object.assign(createMatte(`plain ${name}`, scene, 1), surface, {
      albedoTexture: textureOf("albedo", { hasAlpha }),
      useAlphaFromAlbedoTexture: hasAlpha,
      albedoColor: Color3.FromArray(Array.isArray(tint) ? tint : [tint, tint, tint]).toLinearSpace(),
      bumpTexture: textureOf("normal", { level: single ? bumpOf(single) : 1 }),
      metallicTexture: textureOf("roughness"),
      useRoughnessFromMetallicTextureAlpha: false,
      useRoughnessFromMetallicTextureGreen: true,
      useMetallnessFromMetallicTextureBlue: false,
      emissiveTexture: textureOf("emission"),
      // The baked normals follow the OpenGL convention, of which a left-handed scene inverts both axes.
      invertNormalMapX: true,
      invertNormalMapY: true,
    });
    if (isHexTiled) material.textureRepetitionMode = HEX_TILING;
    materials.push(material);
  }
  return { materials, bytes };
}
