import { createRaster, type Raster } from "../../math/raster.js";
import { dot } from "../../math/statistics.js";

/**
 * Returns the x and y derivatives of a height map, per pixel of the photo. It uses fourth-order central differences,
 * which preserve more of the finest relief.
 */
export function slopesOf(heights: Raster, span: readonly number[]): Raster[] {
  const { width, height } = heights;
  const [across, down] = [createRaster(width, height), createRaster(width, height)];
  eachRowOfSlopes(heights, span, (alongX, alongY, y) => {
    across.values.set(alongX, y * width);
    down.values.set(alongY, y * width);
  });
  return [across, down];
}

/** Returns the root mean square slope of a height map, without allocating images of the derivatives. */
export function rmsSlopeOfHeights(heights: Raster, span: readonly number[]): number {
  let squares = 0;
  eachRowOfSlopes(heights, span, (alongX, alongY) => (squares += dot(alongX, alongX) + dot(alongY, alongY)));
  return Math.sqrt(squares / heights.values.length);
}

function eachRowOfSlopes(
  { width, height, values }: Raster,
  span: readonly number[],
  visit: (alongX: Float32Array, alongY: Float32Array, y: number) => unknown,
): void {
  const [alongX, alongY, line] = [width, width, width + 4].map((length) => new Float32Array(length));
  for (let y = 0; y < height; y++) {
    line.set(values.subarray(y * width, (y + 1) * width), 2);
    line.copyWithin(0, width, width + 2).copyWithin(width + 2, 2, 4);
    differentiate(alongX, line, [0, 1, 3, 4], width / span[0] / 12);
    const rows = [-2, -1, 1, 2].map((step) => ((y + step + height) % height) * width);
    differentiate(alongY, values, rows, height / span[1] / 12);
    visit(alongX, alongY, y);
  }
}

/**
 * Writes one row of fourth-order central differences. `a` to `d` are the start indices in `values` of the samples at
 * offsets −2, −1, +1 and +2.
 */
function differentiate(slopes: Float32Array, values: Float32Array, [a, b, c, d]: number[], gain: number): void {
  for (let x = 0; x < slopes.length; x++)
    slopes[x] = gain * (8 * (values[c + x] - values[b + x]) - values[d + x] + values[a + x]);
}

/** Returns the root mean square length of a gradient, given as images of its x and y components. */
export function rmsSlope([across, down]: Raster[]): number {
  return Math.sqrt((dot(across.values, across.values) + dot(down.values, down.values)) / across.values.length);
}
