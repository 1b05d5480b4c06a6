import { loadFromLibrary } from "../../shared/files.js";

const TAU = 2 * Math.PI;

const byHeight = (low, high, ...range) => ({ from: "height", domain: [low, high], range });

/** The layers of the terrain, from the bottom up. Heights and scales are in metres, slopes in radians. */
export async function loadLayers() {
  const names = ["sand", "grass", "meadow", "rock", "snow"];
  const [sand, grass, meadow, rock, snow] = await Promise.all(names.map(loadFromLibrary));
  return [
    {
      asset: sand,
      mapping: "world",
      scale: 18,
      contrast: 0.8,
      bump: 1.6,
      vary: {
        // Ripples lie across the way downhill.
        rotation: { from: "aspect", range: [TAU / 4, TAU / 4 + TAU] },
        scale: byHeight(0, 8, 0.8, 1.2),
        // Under water it fades to deep blue.
        tint: byHeight(-6, 1, [0.05, 0.5, 0.75], [1.5, 1.48, 1.32]),
      },
    },
    {
      asset: meadow,
      mapping: "world",
      scale: 70,
      bump: 0.7,
      rule: { height: [8, Infinity], heightBlend: 6 },
      vary: { scale: byHeight(8, 300, 0.3, 3), tint: byHeight(10, 350, [0.92, 1.1, 1.05], [1.02, 1.05, 1.4]) },
    },
    {
      asset: grass,
      mapping: "world",
      scale: 20,
      rule: { height: [16, 260], heightBlend: 14, slope: [0, 0.17], slopeBlend: 0.25 },
      vary: { tint: byHeight(10, 200, [1.3, 1.15, 1.05], [1.05, 1, 1.1]) },
    },
    {
      asset: rock,
      scale: 220,
      bump: 1.8,
      contrast: 1.3,
      rule: { height: [-1, Infinity], heightBlend: 4, slope: [0.6, Infinity], slopeBlend: 0.22 },
      vary: { scale: byHeight(0, 600, 0.5, 1.5), tint: byHeight(0, 550, [0.66, 0.66, 0.66], [0.5, 0.53, 0.6]) },
    },
    {
      asset: snow,
      mapping: "world",
      scale: 300,
      bump: 0.5,
      tint: [1.03, 1.06, 1.12],
      rule: { height: [390, Infinity], heightBlend: 130, slope: [0, 0.92], slopeBlend: 0.25 },
    },
  ];
}
