// The entry point `babylon-gabor/gltf-export`. Importing it registers the exporter extension, as with Babylon's own.
import { registerGaborGltfExporter } from "./extension.js";

export { registerGaborGltfExporter };

registerGaborGltfExporter();
