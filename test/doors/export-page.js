// Runs in the page, as `window.lib`.
import "@babylonjs/serializers/glTF/2.0/Extensions/KHR_materials_unlit.js";
import "@babylonjs/serializers/glTF/2.0/Extensions/KHR_texture_transform.js";

export { MultiMaterial } from "@babylonjs/core/Materials/multiMaterial.js";
export { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
export { Logger } from "@babylonjs/core/Misc/logger.js";
export { GLTF2Export } from "@babylonjs/serializers/glTF/2.0/glTFSerializer.js";
export { registerGaborGltfExporter } from "../../src/babylon/gltf-export/index.js";
export { GaborMaterial } from "../../src/babylon/material.js";
export { GaborMaterialPlugin } from "../../src/babylon/plugin.js";
export { GaborProceduralTexture } from "../../src/babylon/procedural-texture.js";
export { GaborTerrainMaterial } from "../../src/babylon/terrain/material.js";
export * from "./gltf-page.js";
