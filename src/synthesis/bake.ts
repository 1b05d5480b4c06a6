import type { GaborImage } from "../asset/image.js";
import { byName, FACTOR_MAPS, type MapName, MAPS } from "../asset/maps.js";
import type { GaborAsset } from "../asset/types.js";
import { evaluatorFor, type RenderOptions } from "./render.js";

/**
 * An asset baked into a material's textures. All are tileable and opaque. The normal map's green points up, as in
 * OpenGL and glTF. The height map has 16 bits, and spans from the lowest point to the highest.
 */
export interface BakedMaps extends Record<MapName, GaborImage> {
  /** The difference between the highest and the lowest point of the height map, in pixels of the image. */
  heightRange: number;
}

/** Draws all of an asset's maps on the CPU, and yields the finished fraction after each row. */
export function* bakeMaps(asset: GaborAsset, options: RenderOptions): Generator<number, BakedMaps> {
  const { width, height, origin = [0, 0] } = options;
  const evaluator = evaluatorFor(asset, { ...options, seamless: true }, true);
  const opaque = (): Uint8ClampedArray => new Uint8ClampedArray(4 * width * height).fill(255);
  const [albedo, normal, factors] = [opaque(), opaque(), byName(FACTOR_MAPS, opaque)];
  const heights = new Float32Array(width * height);
  let [lowest, highest] = [Infinity, -Infinity];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const [across, down] = [origin[0] + x + 0.5, origin[1] + y + 0.5];
      const surface = { u: (x + 0.5) / width, v: 1 - (y + 0.5) / height };
      evaluator.moveTo(across, down, surface);
      evaluator.softenTaper?.(1);
      const [riseX, riseY] = evaluator.slope;
      const gain = 127.5 / Math.sqrt(1 + riseX * riseX + riseY * riseY);
      normal[at] = 127.5 - gain * riseX;
      normal[at + 1] = 127.5 + gain * riseY;
      normal[at + 2] = 127.5 + gain;
      for (let c = 0; c < 3; c++) albedo[at + c] = 255 * evaluator.color(c);
      for (const map of FACTOR_MAPS) {
        const { planes } = MAPS[map];
        for (let c = 0; c < 3; c++) factors[map][at + c] = 255 * evaluator.factor(planes[c % planes.length]);
      }
      heights[at / 4] = evaluator.height;
      lowest = Math.min(lowest, heights[at / 4]);
      highest = Math.max(highest, heights[at / 4]);
    }
    yield (y + 1) / height;
  }
  const levels = new Uint16Array(4 * heights.length).fill(65535);
  heights.forEach((value, i) => levels.fill((65535 * (value - lowest)) / (highest - lowest || 1), 4 * i, 4 * i + 3));
  const image = (data: GaborImage["data"]): GaborImage => ({ width, height, data });
  return {
    albedo: image(albedo),
    normal: image(normal),
    height: image(levels),
    ...byName(FACTOR_MAPS, (map) => image(factors[map])),
    heightRange: highest - lowest,
  };
}
