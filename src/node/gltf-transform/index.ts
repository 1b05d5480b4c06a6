// The entry `babylon-gabor/gltf-transform`, for Node.
export { EXTGaborNoise } from "./extension.js";
export { GaborNoise } from "./gabor-noise.js";
export { gabor, type GaborTransformOptions, type GaborTransformReport } from "./transform.js";
