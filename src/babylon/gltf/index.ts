// The entry point `babylon-gabor/gltf`. Importing it registers the glTF loader extension, like Babylon's built-in
// extensions.
import { registerGaborGltfExtension } from "./extension.js";

export { registerGaborGltfExtension };
export type { GaborGltfOptions, GaborGltfReport } from "./options.js";

registerGaborGltfExtension();
