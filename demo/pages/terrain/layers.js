import { loadFromLibrary } from "../../shared/files.js";

const TAU = 2 * Math.PI;

/** The layers of the terrain, from the bottom up. Heights and scales are in metres, slopes in radians. */
export async function loadLayers() {
  const [sand, meadow, rock, snow] = await Promise.all(["sand", "meadow", "rock", "snow"].map(loadFromLibrary));
  return [
    {
      asset: sand,
      mapping: "world",
      scale: 16,
      bump: 1.5,
      vary: {
        // Ripples lie across the way downhill.
        rotation: { from: "aspect", range: [TAU / 4, TAU / 4 + TAU] },
        scale: { from: "height", domain: [0, 6], range: [0.7, 1.5] },
        tint: {
          from: "height",
          domain: [-7, 1.5],
          range: [
            [0.05, 0.45, 0.65],
            [1.5, 1.45, 1.25],
          ],
        },
      },
    },
    {
      asset: meadow,
      mapping: "world",
      scale: 30,
      bump: 0.6,
      rule: { height: [6, Infinity], heightBlend: 5 },
      vary: {
        scale: { from: "height", domain: [10, 300], range: [1, 4] },
        tint: {
          from: "height",
          domain: [10, 300],
          range: [
            [0.8, 1.15, 1],
            [1.05, 1.05, 1.3],
          ],
        },
      },
    },
    {
      asset: rock,
      scale: 120,
      bump: 1.8,
      contrast: 1.2,
      rule: { slope: [0.6, Infinity], slopeBlend: 0.35 },
      vary: {
        scale: { from: "height", domain: [0, 500], range: [0.5, 1.5] },
        tint: {
          from: "height",
          domain: [0, 450],
          range: [
            [0.78, 0.76, 0.72],
            [0.6, 0.63, 0.7],
          ],
        },
      },
    },
    {
      asset: snow,
      mapping: "world",
      scale: 150,
      bump: 0.4,
      tint: 1.15,
      rule: { height: [330, Infinity], heightBlend: 140, slope: [0, 0.8], slopeBlend: 0.35 },
    },
  ];
}
