// All that the browser tests of this folder use, as `window.lib`.
import "@babylonjs/core/Cameras/universalCamera.js";
import "@babylonjs/core/Lights/Shadows/shadowGeneratorSceneComponent.js";
import "@babylonjs/core/Materials/colorCurves.js";
import "@babylonjs/core/Meshes/groundMesh.js";
import "@babylonjs/core/Loading/loadingScreen.js";
import "@babylonjs/core/Loading/Plugins/babylonFileLoader.js";
import "@babylonjs/core/Meshes/instancedMesh.js";
import "@babylonjs/core/Meshes/thinInstanceMesh.js";
import { Effect } from "@babylonjs/core/Materials/effect.js";

// A software GPU spends most of a test on compiling, so shaders outlive their materials.
Effect.PersistentMode = true;

export { Bone } from "@babylonjs/core/Bones/bone.js";
export { Skeleton } from "@babylonjs/core/Bones/skeleton.js";
export { HemisphericLight } from "@babylonjs/core/Lights/hemisphericLight.js";
export { ShadowGenerator } from "@babylonjs/core/Lights/Shadows/shadowGenerator.js";
export { LoadSceneAsync } from "@babylonjs/core/Loading/sceneLoader.js";
export { Material } from "@babylonjs/core/Materials/material.js";
export { OpenPBRMaterial } from "@babylonjs/core/Materials/PBR/openpbrMaterial.js";
export { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
export { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
export { RawCubeTexture } from "@babylonjs/core/Materials/Textures/rawCubeTexture.js";
export { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
export { Color3 } from "@babylonjs/core/Maths/math.color.js";
export { Matrix, Vector3 } from "@babylonjs/core/Maths/math.vector.js";
export { MeshBuilder } from "@babylonjs/core/Meshes/meshBuilder.js";
export { Logger } from "@babylonjs/core/Misc/logger.js";
export { SceneSerializer } from "@babylonjs/core/Misc/sceneSerializer.js";
export { Tools } from "@babylonjs/core/Misc/tools.js";
export { Scene } from "@babylonjs/core/scene.js";
export { analyze } from "../../src/analysis/analyze.js";
export { checksumOf } from "../../src/asset/structure/checksum.js";
export { pool } from "../../src/babylon/gpu/build/run-job.js";
export { GaborMaterial } from "../../src/babylon/material.js";
export { loadGaborMaterialAsync } from "../../src/babylon/material-file/load.js";
export { saveGaborMaterialAsync } from "../../src/babylon/material-file/save.js";
export { GaborMaterialPlugin } from "../../src/babylon/plugin.js";
export { GaborProceduralTexture } from "../../src/babylon/procedural-texture.js";
export { displaceGround } from "../../src/babylon/terrain/displace.js";
export { GaborTerrainMaterial } from "../../src/babylon/terrain/material.js";
export { render } from "../../src/synthesis/render.js";
export { createSampler } from "../../src/synthesis/sampler.js";
export * from "../support/assets.js";
export * from "../support/measure.js";
export * from "../support/stage.js";
