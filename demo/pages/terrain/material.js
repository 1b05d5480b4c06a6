import { GaborTerrainMaterial } from "babylon-gabor";
import { LAYERS } from "./layers.js";

/** `load` gives an asset of the library by its name. */
export async function createTerrain(scene, load, named = LAYERS) {
  const layers = await Promise.all(named.map(async (layer) => ({ ...layer, asset: await load(layer.asset) })));
  return Object.assign(new GaborTerrainMaterial("terrain", layers, scene), { metallicF0Factor: 0.2 });
}
