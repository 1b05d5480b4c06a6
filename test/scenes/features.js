// Features of Babylon, each as a function that changes a stage whose ground already has a material.
import "@babylonjs/core/Materials/material.decalMap.js";
import "@babylonjs/core/Meshes/abstractMesh.decalMap.js";
import "@babylonjs/core/Meshes/thinInstanceMesh.js";
import "@babylonjs/core/Rendering/prePassRendererSceneComponent.js";
import "@babylonjs/core/Lights/Shadows/shadowGeneratorSceneComponent.js";
import { BakedVertexAnimationManager } from "@babylonjs/core/BakedVertexAnimation/bakedVertexAnimationManager.js";
import { Bone } from "@babylonjs/core/Bones/bone.js";
import { Skeleton } from "@babylonjs/core/Bones/skeleton.js";
import { ShadowGenerator } from "@babylonjs/core/Lights/Shadows/shadowGenerator.js";
import { ColorCurves } from "@babylonjs/core/Materials/colorCurves.js";
import { RawCubeTexture } from "@babylonjs/core/Materials/Textures/rawCubeTexture.js";
import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Plane } from "@babylonjs/core/Maths/math.plane.js";
import { Matrix, Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { SphericalPolynomial } from "@babylonjs/core/Maths/sphericalPolynomial.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import { MeshUVSpaceRenderer } from "@babylonjs/core/Meshes/meshUVSpaceRenderer.js";
import { MorphTarget } from "@babylonjs/core/Morph/morphTarget.js";
import { MorphTargetManager } from "@babylonjs/core/Morph/morphTargetManager.js";
import { DefaultRenderingPipeline } from "@babylonjs/core/PostProcesses/RenderPipeline/Pipelines/defaultRenderingPipeline.js";
import { mapOf, SIDE } from "./twins.js";

const LIT = ["PBR", "terrain", "Standard", "OpenPBR"];
const PBR = ["PBR", "terrain"];
/** A translation by a whole number of pixels. */
const SHIFT = Matrix.Translation(8 / SIDE, 0, 0);

/** Replaces the sun with a sky that is bright on one side. */
export function useSky({ scene, material }) {
  scene.lights[0]?.dispose();
  const faces = [250, 10, 120, 0, 60, 60].map((level) => new Uint8Array(4 * 8 * 8).fill(level));
  const sky = new RawCubeTexture(scene, faces, 8, 5, 0, true, false, 3);
  sky.sphericalPolynomial = new SphericalPolynomial();
  sky.sphericalPolynomial.addAmbient(new Color3(0.6, 0.6, 0.6));
  sky.sphericalPolynomial.x.setAll(0.6);
  scene.environmentTexture = sky;
  // The noise's relief always affects diffuse environment light. A bump texture does so only with this flag.
  material.forceIrradianceInFragment = Boolean(material.bumpTexture ?? material.geometryNormalTexture);
  if ("diffuseColor" in material) material.reflectionTexture = sky;
}

function addBone({ scene, ground }, pose) {
  ground.skeleton = new Skeleton("s", "s", scene);
  new Bone("b", ground.skeleton, null, pose, null, Matrix.Identity());
  ground.setVerticesData("matricesIndices", Array(16).fill(0));
  ground.setVerticesData("matricesWeights", Array(4).fill([1, 0, 0, 0]).flat());
}

function turnOver({ ground, material }) {
  ground.rotation.z = Math.PI;
  Object.assign(material, { backFaceCulling: false, twoSidedLighting: true });
}

/** For each feature: the function that applies it, and the material classes that support it, unless all do. */
export const FEATURES = {
  "an environment alone": [useSky, LIT],
  "a smooth metal under an environment": [
    (stage) =>
      useSky(stage) ||
      Object.assign(stage.material, { metallic: 1, roughness: 0.3, baseMetalness: 1, specularRoughness: 0.3 }),
    ["PBR", "OpenPBR"],
  ],
  "a decal": [
    ({ scene, ground, material }) => {
      ground.decalMap = new MeshUVSpaceRenderer(ground, scene);
      ground.decalMap.texture = mapOf(scene, (_, x) => [1, 1, 1, Number(x > SIDE / 2)]);
      material.decalMap.isEnabled = true;
    },
    ["PBR", "terrain", "Standard"],
  ],
  "a detail map": [
    ({ scene, material }) =>
      Object.assign(material.detailMap, {
        isEnabled: true,
        bumpLevel: 1,
        texture: mapOf(scene, (_, x, y) => [0.3 + (x & 8) / 20, 0.5, 0.1 + (y & 8) / 10, 0.5]),
      }),
    ["PBR", "Standard"],
  ],
  "an ORM texture": [
    ({ scene, material }) => {
      const isTwin = Boolean(material.albedoTexture);
      // On the reference material with ordinary textures (the twin), the ORM's occlusion replaces the occlusion
      // texture. On the material with an asset, the asset's occlusion stays. Occlusion does not dim direct light, so
      // the two materials match once the ambient light is off.
      material.metallicTexture = mapOf(scene, (each, x) => [0.5 + (x & 8) / 16, isTwin ? each.roughness : 1, 1]);
      Object.assign(material, {
        ambientTexture: null,
        ambientColor: Color3.Black(),
        useAmbientOcclusionFromMetallicTextureRed: true,
        useRoughnessFromMetallicTextureGreen: true,
        useRoughnessFromMetallicTextureAlpha: false,
      });
    },
    PBR,
  ],
  "two-sided lighting, from behind": [turnOver, LIT],
  "a clear coat and sheen under an environment": [
    (stage) => {
      useSky(stage);
      stage.material.clearCoat.isEnabled = stage.material.sheen.isEnabled = true;
    },
    ["PBR"],
  ],
  "vertex colours": [
    ({ ground }) => ground.setVerticesData("color", [1, 0, 0, 1, 0, 1, 0, 1, ...Array(8).fill(1)]),
    LIT,
  ],
  "a shadow": [
    ({ scene, ground }) => {
      const box = CreateBox("box", { size: 0.25 }, scene);
      box.position.set(0.3, 0.2, 0.4);
      scene.lights[0].position = new Vector3(-2, 2, -0.5);
      new ShadowGenerator(128, scene.lights[0]).addShadowCaster(box);
      ground.receiveShadows = true;
    },
    ["PBR", "Standard"],
  ],
  "a mesh without normals": [({ ground }) => ground.removeVerticesData("normal") || (ground.position.x += 8 / SIDE)],
  "a right-handed scene": [() => {}],
  "a mirrored mesh": [({ ground }) => (ground.scaling.x = -1), ["PBR", "Standard", "GaborMaterial"]],
  "an HDR pipeline": [
    ({ scene, camera }) => (new DefaultRenderingPipeline("p", true, scene, [camera]).imageProcessing.exposure = 1.4),
  ],
  "tone mapping, curves and a vignette": [
    ({ scene }) =>
      Object.assign(scene.imageProcessingConfiguration, {
        toneMappingEnabled: true,
        exposure: 1.5,
        vignetteEnabled: true,
        colorCurvesEnabled: true,
        colorCurves: Object.assign(new ColorCurves(), { globalSaturation: -60 }),
      }),
    ["PBR", "GaborMaterial"],
  ],
  "fog and a clip plane": [
    ({ scene }) =>
      Object.assign(scene, {
        fogMode: 1,
        fogDensity: 0.01,
        fogColor: Color3.Blue(),
        clipPlane: new Plane(1, 0, 0, -0.75),
      }),
  ],
  "logarithmic depth": [
    ({ scene, camera, material }) => {
      // A box with logarithmic depth lies under the ground. It shows through if the ground's depth is not logarithmic.
      Object.assign(camera, { mode: 0, fov: 2 * Math.atan(0.5 / 50), minZ: 1 });
      const box = CreateBox("box", { size: 0.5 }, scene);
      box.position.set(0.25, -0.3, 0.5);
      box.clone("above").position.set(1, 1, 1);
      material.useLogarithmicDepth = scene.defaultMaterial.useLogarithmicDepth = true;
    },
    ["PBR", "GaborMaterial"],
  ],
  transparency: [
    ({ ground, material }) => Object.assign(material, { alpha: 0.6 }) && (ground.visibility = 0.8),
    ["PBR", "Standard", "GaborMaterial"],
  ],
  "a morph target": [
    ({ scene, ground }) => {
      const target = new MorphTarget("moved", 0.5, scene);
      target.setPositions(ground.getVerticesData("position").map((value, i) => value + (i % 3 ? 0 : 16 / SIDE)));
      (ground.morphTargetManager = new MorphTargetManager(scene)).addTarget(target);
    },
    ["PBR", "GaborMaterial"],
  ],
  "a bone": [(stage) => addBone(stage, SHIFT), ["GaborMaterial"]],
  "a baked animation": [
    (stage) => {
      addBone(stage, Matrix.Identity());
      const frames = Float32Array.from([SHIFT, SHIFT, SHIFT, SHIFT].flatMap((matrix) => [...matrix.asArray()]));
      const manager = (stage.ground.bakedVertexAnimationManager = new BakedVertexAnimationManager(stage.scene));
      manager.texture = RawTexture.CreateRGBATexture(frames, 8, 2, stage.scene, false, false, 1, 1);
      manager.setAnimationParameters(0, 1, 0, 0);
    },
    ["GaborMaterial"],
  ],
  "thin instances": [({ ground }) => ground.thinInstanceAdd(SHIFT), ["Standard", "GaborMaterial"]],
};
