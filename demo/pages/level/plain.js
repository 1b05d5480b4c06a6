// The level's twin: one repeat of each asset as an ordinary texture, and what that would take to download.
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { GaborProceduralTexture } from "babylon-gabor";
import { createMatte } from "../../shared/lit.js";
import { createPhotoTexture } from "../../shared/photo.js";

const LARGEST_SIDE = 1024;

/** The asset's seamless colour as an image, with the bytes of its JPEG, or with holes of its WebP. */
export async function bake(asset, scene) {
  const side = Math.min(LARGEST_SIDE, asset.size[0]);
  const texture = new GaborProceduralTexture(asset.name, asset, side, scene);
  await new Promise((resolve) => texture.executeWhenReady(resolve));
  texture.render();
  const { buffer } = await texture.readPixels();
  texture.dispose();
  const image = new ImageData(new Uint8ClampedArray(buffer), side, side);
  const canvas = new OffscreenCanvas(side, side);
  canvas.getContext("2d").putImageData(image, 0, 0);
  const type = asset.outputs.opacity ? "image/webp" : "image/jpeg";
  return { image, bytes: (await canvas.convertToBlob({ type, quality: 0.9 })).size };
}

/** A plain texture cannot follow rules, so it shows the prop's first layer alone. */
export function createPlainMaterial(
  name,
  { layers: [{ tint = 1 }], repeats: [uScale, vScale], surface },
  image,
  scene,
) {
  const { backFaceCulling = true } = surface ?? {};
  const albedoTexture = Object.assign(createPhotoTexture(image, scene), { uScale, vScale, hasAlpha: !backFaceCulling });
  const albedoColor = Color3.FromArray(Array.isArray(tint) ? tint : [tint, tint, tint]).toLinearSpace();
  return Object.assign(createMatte(`plain ${name}`, scene, 1), { albedoTexture, albedoColor, backFaceCulling });
}
