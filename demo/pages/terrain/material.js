import { GaborTerrainMaterial } from "babylon-gabor";
import { LAYERS } from "./layers.js";

/** Creates the terrain material. `load(name)` returns an asset of the library. */
export async function createTerrain(scene, load, named = LAYERS) {
  const layers = await Promise.all(named.map(async (layer) => ({ ...layer, asset: await load(layer.asset) })));
  return Object.assign(new GaborTerrainMaterial("terrain", layers, scene), { metallicF0Factor: 0.2 });
}
