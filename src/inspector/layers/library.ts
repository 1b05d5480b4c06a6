import type { GaborAsset } from "../../asset/types.js";

/**
 * The built-in assets. Each entry has a function that imports the asset lazily, the approximate width of the asset's
 * photo in metres, and an optional roughness multiplier for an asset that would otherwise look wet.
 */
export const LIBRARY: Record<
  string,
  [load: () => Promise<{ default: GaborAsset }>, metres: number, roughness?: number]
> = {
  "grass-blades": [() => import("../../../assets/grass-blades.gabor.json"), 1.6, 4],
  "meadow-tufts": [() => import("../../../assets/meadow-tufts.gabor.json"), 2],
  leaves: [() => import("../../../assets/leaves.gabor.json"), 1.5],
  "fallen-leaves": [() => import("../../../assets/fallen-leaves.gabor.json"), 1.5],
  "sand-ripples": [() => import("../../../assets/sand-ripples.gabor.json"), 10],
  pebbles: [() => import("../../../assets/pebbles.gabor.json"), 1.6],
  gravel: [() => import("../../../assets/gravel.gabor.json"), 2],
  "cracked-mud": [() => import("../../../assets/cracked-mud.gabor.json"), 1.5],
  cliff: [() => import("../../../assets/cliff.gabor.json"), 6],
  "rock-boulder": [() => import("../../../assets/rock-boulder.gabor.json"), 2],
  "snow-crust": [() => import("../../../assets/snow-crust.gabor.json"), 3],
  lava: [() => import("../../../assets/lava.gabor.json"), 4],
  cobbles: [() => import("../../../assets/cobbles.gabor.json"), 2],
  paving: [() => import("../../../assets/paving.gabor.json"), 1.5],
  planks: [() => import("../../../assets/planks.gabor.json"), 1.8],
  brick: [() => import("../../../assets/brick.gabor.json"), 1.2],
  "stone-wall": [() => import("../../../assets/stone-wall.gabor.json"), 2],
  asphalt: [() => import("../../../assets/asphalt.gabor.json"), 2],
  "bark-willow": [() => import("../../../assets/bark-willow.gabor.json"), 1],
  wood: [() => import("../../../assets/wood.gabor.json"), 1],
  plaster: [() => import("../../../assets/plaster.gabor.json"), 1],
  "rust-pitted": [() => import("../../../assets/rust-pitted.gabor.json"), 2],
  "rusty-paint-spots": [() => import("../../../assets/rusty-paint-spots.gabor.json"), 1],
  metal: [() => import("../../../assets/metal.gabor.json"), 1],
  "metal-tiles": [() => import("../../../assets/metal-tiles.gabor.json"), 2],
  "chain-link": [() => import("../../../assets/chain-link.gabor.json"), 1.2],
  rubber: [() => import("../../../assets/rubber.gabor.json"), 2],
  leather: [() => import("../../../assets/leather.gabor.json"), 0.3],
  denim: [() => import("../../../assets/denim.gabor.json"), 0.2],
  canvas: [() => import("../../../assets/canvas.gabor.json"), 0.4],
};
