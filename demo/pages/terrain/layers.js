import { GaborTerrainMaterial } from "babylon-gabor";

/** The docs' example has the same layers. `load` gives an asset of the library by its name. */
export async function createTerrain(scene, load) {
  const names = ["sand-ripples", "pebbles", "grass-blades", "meadow-tufts", "gravel", "cliff", "snow-crust"];
  const [sand, pebbles, grass, tufts, gravel, cliff, snow] = await Promise.all(names.map((name) => load(name)));
  const natural = { variation: 1, detail: 1 };
  const layers = [
    {
      name: "sand",
      asset: sand,
      scale: 10,
      ...natural,
      variation: 0.5,
      vary: {
        tint: {
          from: "height",
          domain: [-4, 0.6],
          range: [
            [0.1, 0.6, 0.75],
            [1.33, 1.3, 1.18],
          ],
        },
      },
    },
    {
      name: "pebbles",
      asset: pebbles,
      scale: 1.6,
      ...natural,
      tint: [1.15, 1.22, 1.3],
      rule: { height: [1.6, 6], heightBlend: 2, noise: { size: 9, cover: 0.75 }, patchSize: 0.5 },
    },
    {
      name: "grass",
      asset: grass,
      scale: 1.6,
      ...natural,
      variation: 1.3,
      bump: 1.5,
      roughness: 4,
      rule: { height: [3.6, Infinity], heightBlend: 1.5, patchSize: 0.5 },
      vary: {
        tint: {
          from: "noise",
          size: 0.4,
          range: [
            [1.2, 1.05, 1.1],
            [1.65, 1.35, 1.4],
          ],
        },
      },
    },
    {
      name: "dry grass",
      asset: tufts,
      scale: 2,
      ...natural,
      bump: 1,
      tint: [1.02, 1.24, 1.1],
      rule: { height: [3.6, Infinity], noise: { size: 50, cover: 0.4, blend: 0.85 }, patchSize: 0.5 },
    },
    {
      name: "scree",
      asset: gravel,
      scale: 2,
      ...natural,
      bump: 1,
      tint: [1.02, 0.97, 0.9],
      rule: {
        slope: [0.45, Infinity],
        slopeBlend: 0.2,
        curvature: [-Infinity, -0.002],
        curvatureBlend: 0.006,
        patchSize: 3,
      },
    },
    {
      name: "rock",
      asset: cliff,
      scale: 6,
      ...natural,
      variation: 1.5,
      roughness: 1.5,
      tint: [0.9, 0.85, 0.8],
      rule: { slope: [0.68, Infinity], slopeBlend: 0.2, patchSize: 3 },
    },
    {
      name: "snow",
      asset: snow,
      scale: 3,
      ...natural,
      variation: 0.3,
      bump: 0.5,
      tint: [1.1, 1.12, 1.17],
      rule: { height: [400, Infinity], heightBlend: 120, slope: [0, 0.85], slopeBlend: 0.25, patchSize: 3 },
    },
  ];
  return Object.assign(new GaborTerrainMaterial("terrain", layers, scene), { metallicF0Factor: 0.2 });
}
