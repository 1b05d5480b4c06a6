// The entry point `babylon-gabor/gltf-export`. Importing it registers the exporter extension, like Babylon's built-in
// extensions.
import { registerGaborGltfExporter } from "./extension.js";

export { registerGaborGltfExporter };

registerGaborGltfExporter();
