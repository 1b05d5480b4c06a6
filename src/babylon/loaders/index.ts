export { GaborBlock } from "../node-material/block.js";
export { addGaborTask, type GaborAssetTask } from "./asset-task.js";
export type { GaborLoaderOptions } from "./load-material.js";
export { registerGaborLoaders } from "./register.js";
// Brings the type of `pluginOptions.gabor` along.
export type {} from "./scene-plugin.js";
