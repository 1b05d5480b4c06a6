import { COLOR_NAMES } from "../../../asset/maps.js";
import { brightnessOf, eachMap, type Maps } from "../../../asset/structure/maps.js";
import { sum } from "../../../math/numbers.js";
import { createRaster, shrink } from "../../../math/raster.js";
import { covariance, deviationOf } from "../../../math/statistics.js";

/**
 * The approximate number of regions along each side into which the photo is divided, to compare them with each other.
 */
const REGIONS = 6;
const SURVEY_SIDE = 256;
/**
 * For each measure, the spread between regions above which an image is not a uniform texture. Photos of real ground
 * reach about 0.7 of these limits.
 */
const LIMITS = { detail: 0.3, direction: 0.24, color: 25 / 255 };

/**
 * Measures how much the regions of an image differ in the strength and direction of their detail, and in colour. A
 * uniform texture scores below 1. A UV atlas or a picture of a scene scores higher.
 */
export function unevennessOf(whole: Maps): number {
  const side = Math.sqrt(whole.red.values.length);
  const by = Math.max(1, Math.min(Math.round(side / SURVEY_SIDE), whole.red.width >> 3, whole.red.height >> 3));
  const maps = eachMap({ red: whole.red, green: whole.green, blue: whole.blue }, (map) => shrink(map, by));
  const { width, height, values } = brightnessOf(maps);
  const [strength, upright, diagonal] = [0, 1, 2].map(() => createRaster(width - 1, height - 1));
  for (let y = 0, to = 0; y < height - 1; y++)
    for (let at = y * width; at < (y + 1) * width - 1; at++, to++) {
      const falling = values[at + width + 1] - values[at];
      const rising = values[at + 1] - values[at + width];
      const size = Math.sqrt(falling * falling + rising * rising) + 1e-9;
      strength.values[to] = size;
      upright.values[to] = (2 * falling * rising) / size;
      diagonal.values[to] = (falling * falling - rising * rising) / size;
    }
  const regionsOf = (map: typeof strength): Float32Array =>
    shrink(map, Math.min(map.width, map.height, Math.floor(Math.sqrt(map.values.length) / REGIONS))).values;
  const details = regionsOf(strength).map((mean) => mean + 1 / 255);
  const directions = [upright, diagonal].map((part) => regionsOf(part).map((mean, at) => mean / details[at]));
  const spread = (parts: Float32Array[]): number => Math.sqrt(sum(parts.map((part) => covariance(part, part))));
  // Discount the score of a small image, whose regions have few pixels and so differ by chance.
  const chance = 1 + (3 * REGIONS) / Math.sqrt(values.length);
  const most = Math.max(
    deviationOf(details.map(Math.log)) / LIMITS.detail,
    spread(directions) / LIMITS.direction,
    spread(COLOR_NAMES.map((name) => regionsOf(maps[name]))) / Math.sqrt(3) / LIMITS.color,
  );
  return most / chance;
}
