// Each class of material twice: with an asset, and with the same maps as ordinary textures.
import { OpenPBRMaterial } from "@babylonjs/core/Materials/PBR/openpbrMaterial.js";
import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { GaborMaterial } from "../../src/babylon/material.js";
import { GaborMaterialPlugin } from "../../src/babylon/plugin.js";
import { GaborTerrainMaterial } from "../../src/babylon/terrain/material.js";
import { createSampler } from "../../src/synthesis/sampler.js";
import { richAsset } from "../support/assets.js";
import { matte, textureOf } from "../support/stage.js";

export const SIDE = 48;
/** The asset is magnified, so that a texture made from it loses no detail when seen at a slight angle. */
const OPTIONS = { mode: "cached", scale: 4, bump: 2, mapping: "uv" };
const asset = { ...richAsset(), size: [SIDE, SIDE] };
asset.outputs.occlusion = { mean: 0.6, weights: [0, 0, 0, 0.1] };
const { sample } = createSampler(asset, OPTIONS);
const samples = Array.from({ length: SIDE * SIDE }, (_, i) => sample((i % SIDE) + 0.5, Math.floor(i / SIDE) + 0.5));

export function mapOf(scene, read, properties) {
  const data = samples.flatMap((each, i) => [...read(each, i % SIDE, Math.floor(i / SIDE)), 1].slice(0, 4));
  const texture = textureOf({ width: SIDE, height: SIDE, data: data.map((part) => Math.round(255 * part)) }, scene);
  return Object.assign(texture, { wrapU: 0, wrapV: 0, ...properties });
}

const albedo = (scene) => mapOf(scene, ({ color }) => color);
const grey = (scene, read) => mapOf(scene, (each) => Array(3).fill(read(each)), { gammaSpace: false });
const occlusion = (scene) => grey(scene, (each) => each.occlusion);
function normals(scene) {
  // Babylon's tangent frame follows the scene's handedness.
  const sign = scene.useRightHandedSystem ? -OPTIONS.bump : OPTIONS.bump;
  const unit = (vector) => vector.map((part) => 0.5 + part / 2 / Math.hypot(...vector));
  return mapOf(scene, ({ slope: [x, y] }) => unit([sign * x, -sign * y, 1]));
}
const noisy = (material) => new GaborMaterialPlugin(material, { asset, ...OPTIONS })._material;
const standard = (scene, properties) =>
  Object.assign(new StandardMaterial("m", scene), { specularColor: new Color3(0.2, 0.2, 0.2), ...properties });
const open = (scene, properties) =>
  Object.assign(new OpenPBRMaterial("m", scene), { specularRoughness: 1, ...properties });

const texturedPbr = (scene) =>
  matte(scene, {
    albedoTexture: albedo(scene),
    bumpTexture: normals(scene),
    ambientTexture: occlusion(scene),
    metallicTexture: mapOf(scene, (each) => [1, each.roughness, 1]),
    useRoughnessFromMetallicTextureGreen: true,
    useRoughnessFromMetallicTextureAlpha: false,
  });

/** For each material class: a function that makes it with noise, and one that makes its twin with textures. */
export const TWINS = {
  PBR: [(scene) => noisy(matte(scene)), texturedPbr],
  terrain: [(scene) => new GaborTerrainMaterial("m", [{ asset, ...OPTIONS }], scene), texturedPbr],
  Standard: [
    (scene) => noisy(standard(scene)),
    (scene) =>
      standard(scene, {
        diffuseTexture: albedo(scene),
        bumpTexture: normals(scene),
        ambientTexture: occlusion(scene),
        specularTexture: mapOf(scene, ({ roughness }) => [...Array(3).fill(0.2 * (1 - roughness)), 1 - roughness]),
        useGlossinessFromSpecularMapAlpha: true,
      }),
  ],
  OpenPBR: [
    (scene) => noisy(open(scene)),
    (scene) =>
      open(scene, {
        baseColorTexture: albedo(scene),
        geometryNormalTexture: normals(scene),
        ambientOcclusionTexture: occlusion(scene),
        specularRoughnessTexture: grey(scene, (each) => each.roughness),
      }),
  ],
  GaborMaterial: [
    (scene) => new GaborMaterial("m", asset, scene, OPTIONS),
    (scene) => standard(scene, { disableLighting: true, emissiveTexture: albedo(scene) }),
  ],
};
