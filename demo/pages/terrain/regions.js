// Forest, desert and ash fields, which a small splat map lays over the seven layers of shore, meadow and mountain.
import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { LAYERS } from "./layers.js";

/** The splat map's period in metres, and its texels along a side. */
const [PERIOD, SIDE] = [8192, 256];
/** The regions in the splat map's red, green and blue channels. */
export const REGIONS = ["forest", "desert", "ash"];

/** Noise of unit variance with the same period as the splat map, summed from waves that are 0.6 to 2 km long. */
function slowNoise(seed) {
  const waves = Array.from({ length: 16 }, (_, i) => {
    const [angle, cycles] = [2.4 * i + seed, 4 + 0.6 * i];
    return [Math.round(cycles * Math.cos(angle)), Math.round(cycles * Math.sin(angle)), 0.618 * i * i + seed];
  });
  const waveAt = ([across, along, phase], x, z) => Math.cos(2 * Math.PI * ((across * x + along * z) / PERIOD + phase));
  return (x, z) => waves.reduce((total, wave) => total + waveAt(wave, x, z), 0) / Math.sqrt(waves.length / 2);
}

const [dryness, fire] = [slowNoise(0.3), slowNoise(1.7)];
const beyond = (value, threshold) => Math.min(1, Math.max(0, 0.5 + 4 * (value - threshold)));

/** Returns the weight, from 0 to 1, of each of `REGIONS` at a position. */
export function regionsAt(x, z) {
  return [beyond(-dryness(x, z), 0.7), beyond(dryness(x, z), 0.9), beyond(fire(x, z), 1.6)];
}

function createRegionMap(scene) {
  const bytes = new Uint8Array(4 * SIDE * SIDE);
  for (let texel = 0; texel < SIDE * SIDE; texel++) {
    const [x, z] = [texel % SIDE, Math.floor(texel / SIDE)].map((along) => ((along + 0.5) * PERIOD) / SIDE);
    bytes.set([...regionsAt(x, z).map((share) => 255 * share), 255], 4 * texel);
  }
  const texture = RawTexture.CreateRGBATexture(bytes, SIDE, SIDE, scene);
  return Object.assign(texture, {
    name: "regions",
    wrapU: RawTexture.WRAP_ADDRESSMODE,
    wrapV: RawTexture.WRAP_ADDRESSMODE,
  });
}

/** Returns the seven base layers with the regions' layers among them. Each `asset` is a name in the library. */
export function createRegionLayers(scene) {
  const texture = createRegionMap(scene);
  const inRegion = (region, name, asset, scale, rule, more) => ({
    ...{ name, asset, scale, variation: 1, detail: 1, softness: 0.5, bump: 1, ...more },
    rule: {
      splat: { texture, channel: "rgb"[REGIONS.indexOf(region)], bounds: [0, 0, PERIOD, PERIOD] },
      ...{ height: [5, 300], heightBlend: 3, patchSize: 0.5, ...rule },
    },
  });
  const [sand, pebbles, grass, dryGrass, scree, rock, snow] = LAYERS;
  const highland = { height: [260, Infinity], heightBlend: 60, patchSize: 3 };
  return [
    sand,
    pebbles,
    grass,
    dryGrass,
    inRegion("forest", "forest floor", "leaves", 1.5, {}, { tint: [0.8, 0.85, 0.7], roughness: 2 }),
    inRegion(
      "forest",
      "moss",
      "grass-blades",
      0.7,
      { cover: 0.35, patchSize: 1.5 },
      { tint: [1.05, 0.95, 0.8], roughness: 4 },
    ),
    inRegion("desert", "dunes", "sand-ripples", 6, {}, { tint: [1.45, 1.25, 0.95], variation: 0.5 }),
    inRegion(
      "desert",
      "dry mud",
      "cracked-mud",
      2,
      { slope: [0, 0.06], slopeBlend: 0.04, patchSize: 2 },
      { tint: [1.25, 1.15, 1] },
    ),
    inRegion("desert", "desert gravel", "gravel", 1.5, { slope: [0.3, Infinity] }, { tint: [1.3, 1.05, 0.8] }),
    inRegion("ash", "ash", "gravel", 0.8, {}, { tint: [0.5, 0.5, 0.52] }),
    inRegion("ash", "cinders", "pebbles", 1.2, { cover: 0.3, patchSize: 1.5 }, { tint: [0.6, 0.52, 0.5] }),
    { ...dryGrass, name: "alpine turf", scale: 1.2, tint: [1.05, 1.12, 1.05], rule: highland },
    scree,
    rock,
    inRegion("desert", "sandstone", "cliff", 9, rock.rule, { tint: [1.35, 1, 0.75], roughness: 1.5 }),
    inRegion("ash", "basalt", "rock-boulder", 4, rock.rule, { tint: [0.5, 0.5, 0.55] }),
    snow,
  ];
}
