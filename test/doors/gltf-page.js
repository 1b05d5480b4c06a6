// Runs in the page, as `window.lib`.
import "@babylonjs/loaders/glTF/2.0/Extensions/KHR_materials_unlit.js";
import "@babylonjs/loaders/glTF/2.0/Extensions/KHR_texture_transform.js";
import "@babylonjs/loaders/glTF/2.0/glTFLoader.js";
import "@babylonjs/loaders/glTF/glTFFileLoader.js";

export { registerGaborGltfExtension } from "../../src/babylon/gltf/index.js";
export * from "./page.js";
