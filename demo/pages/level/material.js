import { GaborMaterialPlugin, GaborTerrainMaterial } from "babylon-gabor";
import { createMatte } from "../../shared/lit.js";

/** Returns a prop's material: a terrain material for several layers, or a PBR material with the plugin for one. */
export function createMaterial(name, { layers, options, surface }, scene) {
  if (layers.length > 1) return new GaborTerrainMaterial(name, layers, scene, options);
  const material = Object.assign(createMatte(name, scene, 1), surface);
  new GaborMaterialPlugin(material, { ...layers[0], ...options });
  return material;
}
