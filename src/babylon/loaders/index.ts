export { GaborBlock } from "../node-material/block.js";
export { addGaborTask, type GaborAssetTask } from "./asset-task.js";
export type { GaborLoaderOptions } from "./load-material.js";
export { registerGaborLoaders } from "./register.js";
// This empty export pulls in the type declaration of `pluginOptions.gabor`.
export type {} from "./scene-plugin.js";
