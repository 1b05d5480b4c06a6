// Runs in the page, as `window.lib`.
import "@babylonjs/loaders/glTF/2.0/Extensions/EXT_meshopt_compression.js";
import "@babylonjs/loaders/glTF/2.0/Extensions/EXT_texture_webp.js";
import "@babylonjs/loaders/glTF/2.0/Extensions/KHR_draco_mesh_compression.js";
import "@babylonjs/loaders/glTF/2.0/Extensions/KHR_materials_emissive_strength.js";
import "@babylonjs/loaders/glTF/2.0/Extensions/KHR_materials_variants.js";
import "@babylonjs/loaders/glTF/2.0/Extensions/KHR_mesh_quantization.js";
import "@babylonjs/loaders/glTF/2.0/Extensions/KHR_texture_basisu.js";
import "@babylonjs/loaders/glTF/2.0/Extensions/KHR_texture_transform.js";
import "@babylonjs/loaders/glTF/2.0/glTFLoader.js";
import "@babylonjs/loaders/glTF/glTFFileLoader.js";
import { DracoDecoder } from "@babylonjs/core/Meshes/Compression/dracoDecoder.js";
import { MeshoptCompression } from "@babylonjs/core/Meshes/Compression/meshoptCompression.js";
import { registerGaborGltfExtension } from "../../src/babylon/gltf/index.js";

registerGaborGltfExtension();

const asset = (path) => `${location.origin}/project/node_modules/@babylonjs/core/assets/${path}`;
DracoDecoder.DefaultConfiguration = {
  wasmUrl: asset("Draco/draco_wasm_wrapper_gltf.js"),
  wasmBinaryUrl: asset("Draco/draco_decoder_gltf.wasm"),
};
MeshoptCompression.Configuration = { decoder: { url: asset("meshopt/meshopt_decoder.js") } };

export { AppendSceneAsync } from "@babylonjs/core/Loading/sceneLoader.js";
export { DynamicTexture } from "@babylonjs/core/Materials/Textures/dynamicTexture.js";
export { registerTextureLoader } from "@babylonjs/core/Materials/Textures/Loaders/textureLoaderManager.js";
export { MixMaterial } from "@babylonjs/materials/mix/mixMaterial.js";
export { TerrainMaterial } from "@babylonjs/materials/terrain/terrainMaterial.js";
export { convertMaterialsAsync } from "../../src/babylon/convert/index.js";
export { noise, paint } from "../analysis/textures.js";
export * from "../babylon/page.js";
