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
      contrast: 0.7,
      vary: {
        // Ripples lie across the way downhill.
        rotation: { from: "aspect", range: [TAU / 4, TAU / 4 + TAU] },
        scale: byHeight(0, 6, 0.8, 1.6),
        // Under water it fades to deep blue.
        tint: byHeight(-6, 1, [0.05, 0.5, 0.75], [1.5, 1.48, 1.32]),
      },
    },
    {
      asset: grass,
      mapping: "world",
      scale: 14,
      rule: { height: [5, Infinity], heightBlend: 4 },
      vary: { tint: byHeight(5, 120, [1.6, 1.3, 1.2], [1.05, 1.05, 1.1]) },
    },
    {
      asset: meadow,
      mapping: "world",
      scale: 110,
      bump: 0.7,
      rule: { height: [10, Infinity], heightBlend: 10, slope: [0.2, Infinity], slopeBlend: 0.4 },
      vary: { scale: byHeight(10, 300, 0.6, 2), tint: byHeight(10, 350, [0.85, 1.15, 1.1], [1.05, 1.1, 1.5]) },
    },
    {
      asset: rock,
      scale: 220,
      bump: 2.2,
      contrast: 1.3,
      rule: { slope: [0.6, Infinity], slopeBlend: 0.22 },
      vary: { scale: byHeight(0, 600, 0.5, 1.5), tint: byHeight(0, 550, [0.75, 0.74, 0.72], [0.55, 0.58, 0.66]) },
    },
    {
      asset: snow,
      mapping: "world",
      scale: 300,
      bump: 0.5,
      tint: [1.03, 1.06, 1.12],
      rule: { height: [410, Infinity], heightBlend: 130, slope: [0, 0.85], slopeBlend: 0.25 },
    },
  ];
}
