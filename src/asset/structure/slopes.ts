import { createRaster, type Raster } from "../../math/raster.js";
import { dot } from "../../math/statistics.js";

/** Per pixel of the photo, by central differences of the fourth order, which keep more of the finest relief. */
export function slopesOf({ width, height, values }: Raster, span: readonly number[]): Raster[] {
  const [across, down] = [createRaster(width, height), createRaster(width, height)];
  const [perX, perY] = [width / span[0] / 12, height / span[1] / 12];
  const line = new Float32Array(width + 4);
  for (let y = 0, at = 0; y < height; y++) {
    const [a, b, c, d] = [-2, -1, 1, 2].map((step) => ((y + step + height) % height) * width);
    line.set(values.subarray(at, at + width), 2);
    line.copyWithin(0, width, width + 2).copyWithin(width + 2, 2, 4);
    for (let x = 0; x < width; x++, at++) {
      across.values[at] = perX * (8 * (line[x + 3] - line[x + 1]) - line[x + 4] + line[x]);
      down.values[at] = perY * (8 * (values[c + x] - values[b + x]) - values[d + x] + values[a + x]);
    }
  }
  return [across, down];
}

/** The root mean square of slopes along x and y. */
export function usualSlope([across, down]: Raster[]): number {
  return Math.sqrt((dot(across.values, across.values) + dot(down.values, down.values)) / across.values.length);
}
