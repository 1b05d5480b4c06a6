// The entry `babylon-gabor/gltf`. Importing it registers the extension, as importing one of Babylon's own does.
import { registerGaborGltfExtension } from "./extension.js";

export { registerGaborGltfExtension };
export type { GaborGltfOptions, GaborGltfReport } from "./options.js";

registerGaborGltfExtension();
