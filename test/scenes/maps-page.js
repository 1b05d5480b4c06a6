// Runs in the page, as `window.lib`: metalness and emission from an asset, and from ordinary textures.
import { OpenPBRMaterial } from "@babylonjs/core/Materials/PBR/openpbrMaterial.js";
import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { createMaterial } from "../../src/babylon/loaders/load-material.js";
import { GaborMaterialPlugin } from "../../src/babylon/plugin.js";
import { GaborTerrainMaterial } from "../../src/babylon/terrain/material.js";
import { capture, createStage, matte, textureOf } from "../support/stage.js";
import { useSky } from "./features.js";

export * from "../babylon/page.js";

const withPlugin = (material, options) => new GaborMaterialPlugin(material, options)._material;
const open = (scene, { metalness, emission }) =>
  Object.assign(new OpenPBRMaterial("m", scene), {
    specularRoughness: 1,
    baseMetalness: metalness ? 1 : 0,
    emissionColor: emission ? Color3.White() : Color3.Black(),
  });

/** Makes textures from `images`, which has an RGBA image for each map. A grey map has its value in R, G and B. */
function texturesOf(images, scene) {
  const data = (image) => image && Object.assign(textureOf(image, scene), { gammaSpace: false });
  const { roughness, metalness } = images;
  const packed = {
    ...roughness,
    data: roughness.data.map((level, i) => (i % 4 === 2 ? (metalness?.data[i] ?? 0) : level)),
  };
  const [albedo, emission] = [images.albedo, images.emission].map((image) => image && textureOf(image, scene));
  return { albedo, emission, packed: data(packed), occlusion: data(images.occlusion), normal: data(images.normal) };
}

function texturedPbr(scene, images) {
  const { albedo, emission, packed, occlusion, normal } = texturesOf(images, scene);
  return matte(scene, {
    albedoTexture: albedo,
    bumpTexture: normal,
    invertNormalMapX: true,
    ambientTexture: occlusion,
    metallicTexture: packed,
    metallic: 1,
    useRoughnessFromMetallicTextureGreen: true,
    useRoughnessFromMetallicTextureAlpha: false,
    useMetallnessFromMetallicTextureBlue: true,
    ...(emission && { emissiveTexture: emission, emissiveColor: Color3.White() }),
  });
}

/** For each material class: a function that makes it with an asset, and one that makes its twin with textures. */
const TWINS = {
  "a loader's PBRMaterial": [
    (scene, _, { asset, ...options }) => createMaterial("m", asset, scene, options),
    texturedPbr,
  ],
  terrain: [
    (scene, _, options) => {
      // The lower layer has neither metalness nor emission, and must not show through the upper layer.
      const below = { asset: { ...options.asset, structure: undefined, outputs: colorsOf(options.asset) } };
      return new GaborTerrainMaterial("m", [below, { mapping: "uv", ...options }], scene);
    },
    texturedPbr,
  ],
  OpenPBRMaterial: [
    (scene, images, options) => withPlugin(open(scene, images), options),
    (scene, images) => {
      const { albedo, emission, occlusion, normal } = texturesOf(images, scene);
      const grey = (image) => image && Object.assign(textureOf(image, scene), { gammaSpace: false });
      return Object.assign(open(scene, images), {
        baseColorTexture: albedo,
        geometryNormalTexture: normal,
        invertNormalMapX: true,
        ambientOcclusionTexture: occlusion,
        specularRoughnessTexture: grey(images.roughness),
        baseMetalnessTexture: grey(images.metalness),
        emissionColorTexture: emission,
      });
    },
  ],
  // A StandardMaterial adds its emissive texture to `emissiveColor`, whereas an asset multiplies `emissiveColor`. Both
  // materials of this pair are unlit.
  StandardMaterial: [
    (scene, _, options) => withPlugin(glowing(scene, { emissiveColor: Color3.White() }), options),
    (scene, images) => glowing(scene, { emissiveTexture: textureOf(images.emission, scene) }),
  ],
};

const colorsOf = ({ outputs: { red, green, blue } }) => ({ red, green, blue });
const glowing = (scene, properties) =>
  Object.assign(new StandardMaterial("m", scene), {
    disableLighting: true,
    useEmissiveAsIllumination: true,
    ...properties,
  });

/** Pictures of the material with an asset and of its textured twin, `side` pixels square, lit by a sky. */
export async function drawTwins(engine, kind, options, images, side) {
  const pictures = [];
  for (const [index, make] of TWINS[kind].entries()) {
    const { scene, ground } = createStage(engine, { width: side });
    ground.material = make(scene, images, index === 0 && options);
    if (kind !== "StandardMaterial") useSky({ scene, material: ground.material });
    pictures.push(await capture(scene));
  }
  return pictures;
}
