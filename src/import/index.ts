export {
  type GaborSource,
  loadGaborAsync,
  loadGaborAssetsAsync,
  type LoadGaborOptions,
  type MaterialSources,
} from "./load.js";
export type { ImageSource } from "./read-source.js";
export type { SetReport } from "./sets/group.js";
