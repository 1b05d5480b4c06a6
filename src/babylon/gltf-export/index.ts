// The entry `babylon-gabor/gltf-export`. Importing it registers the extension, as importing one of Babylon's own does.
import { registerGaborGltfExporter } from "./extension.js";

export { registerGaborGltfExporter };

registerGaborGltfExporter();
