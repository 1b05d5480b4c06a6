// The entry point `babylon-gabor/inspector`, which needs @babylonjs/inspector and its peer dependencies. Load this
// module with a dynamic import, so that the editor stays out of a game's main bundle.
export { gaborServiceDefinitions } from "./services.js";
export { type GaborInspectorOptions, showGaborInspector } from "./show.js";
