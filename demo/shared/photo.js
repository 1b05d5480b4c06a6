import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";

/** Creates a repeating, mipmapped 8-bit texture of an image. An image that is too large for the GPU is subsampled. */
export function createPhotoTexture({ width, height, data }, scene, invertY = true) {
  const step = Math.ceil(Math.max(width, height) / scene.getEngine().getCaps().maxTextureSize);
  const [across, down] = [Math.ceil(width / step), Math.ceil(height / step)];
  const shift = 8 * (data.BYTES_PER_ELEMENT - 1);
  const bytes = new Uint8Array(4 * across * down);
  for (let y = 0, to = 0; y < down; y++)
    for (let x = 0; x < across; x++)
      for (let c = 0; c < 4; c++) bytes[to++] = data[4 * step * (y * width + x) + c] >> shift;
  const texture = RawTexture.CreateRGBATexture(bytes, across, down, scene, true, invertY);
  return Object.assign(texture, {
    name: "photo",
    wrapU: RawTexture.WRAP_ADDRESSMODE,
    wrapV: RawTexture.WRAP_ADDRESSMODE,
  });
}

/** A material that shows its `emissiveTexture` as it is. */
export function createUnlit(name, scene, emissiveTexture = null) {
  return Object.assign(new StandardMaterial(name, scene), { disableLighting: true, emissiveTexture });
}
