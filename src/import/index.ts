export { type GaborSource, loadGaborAsync, type LoadGaborOptions, type MaterialSources } from "./load.js";
export type { ImageSource } from "./read-source.js";
