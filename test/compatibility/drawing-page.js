// Runs in the page, as `window.lib`. Adds Babylon's glTF loader and our glTF extension to ../babylon/page.js.
import "@babylonjs/loaders/glTF/2.0/Extensions/KHR_lights_punctual.js";
import "@babylonjs/loaders/glTF/2.0/glTFLoader.js";
import "@babylonjs/loaders/glTF/glTFFileLoader.js";

export { registerGaborGltfExtension } from "../../src/babylon/gltf/index.js";
export * from "../babylon/page.js";
