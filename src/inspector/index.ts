// babylon-gabor/inspector: needs @babylonjs/inspector and its peers. Import it on demand, so that a game ships none of it.
export { gaborServiceDefinitions } from "./services.js";
export { type GaborInspectorOptions, showGaborInspector } from "./show.js";
