export * from "./core.js";
export * from "./babylon/convert/index.js";
export { setGaborPattern } from "./babylon/instances/set-pattern.js";
export { GaborMaterial, type GaborMaterialOptions } from "./babylon/material.js";
export { loadGaborMaterialAsync } from "./babylon/material-file/load.js";
export { saveGaborMaterialAsync } from "./babylon/material-file/save.js";
export type { GaborOptions, GaborProperties } from "./babylon/options.js";
export { GaborMaterialPlugin, type GaborPluginOptions } from "./babylon/plugin.js";
export { GaborProceduralTexture } from "./babylon/procedural-texture.js";
export {
  displaceGround,
  type GroundHeight,
  type GroundHeightOptions,
  type PlanetHeight,
} from "./babylon/terrain/displace.js";
export type { TerrainSettings } from "./babylon/terrain/options.js";
export type { TerrainLayer, TerrainLayerOptions } from "./babylon/terrain/layer.js";
export { GaborTerrainMaterial } from "./babylon/terrain/material.js";
export type { TerrainSampler } from "./babylon/terrain/sampler/sampler.js";
export type { TerrainRule } from "./babylon/terrain/rule.js";
export { GaborTileCache } from "./babylon/tile-cache.js";
export * from "./import/index.js";
export * from "./babylon/loaders/index.js";
