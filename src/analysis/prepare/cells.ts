// Divides a photo into a coarse grid of cells, with features that distinguish shadows and objects from the texture.
import { fullScale, LUMA } from "../../asset/image.js";
import { createRaster, type Raster } from "../../math/raster.js";
import type { Source } from "./source.js";

/** The approximate number of cells along each side of the grid. */
const GRID_SIDE = 112;
/** A cell is subsampled to at most this many rows and columns of pixels. */
const MAX_ROWS = 8;
/** Offsets added to colours and to contrasts before taking logarithms, since smaller values are mostly sensor noise. */
const [DARK, FAINT] = [0.06, 0.008];
/** The contrast, relative to a cell's brightness, at which the cell's detail score is one half. */
const HALF_DETAIL = 0.05;

export interface Cells {
  width: number;
  height: number;
  /** The side of a cell in pixels. */
  step: number;
  /** The fraction of each cell's pixels that is not masked out. */
  weights: Float32Array;
  /** Four logarithmic features per cell: brightness, red over green, blue over green, and contrast within the cell. */
  features: Raster[];
}

export function describeCells({ maps: { albedo }, area, mask }: Source): Cells {
  const step = Math.max(2, Math.round(Math.sqrt(area.width * area.height) / GRID_SIDE));
  const [width, height] = [Math.floor(area.width / step), Math.floor(area.height / step)];
  const [{ data }, full, stride] = [albedo, fullScale(albedo), Math.ceil(step / MAX_ROWS)];
  const weights = new Float32Array(width * height);
  const features = [0, 1, 2, 3].map(() => createRaster(width, height));
  const describe = (cell: number, corner: number): void => {
    let count = 0;
    let red = 0;
    let green = 0;
    let blue = 0;
    let squares = 0;
    for (let y = 0; y < step; y += stride)
      for (let at = corner + y * albedo.width, end = at + step; at < end; at += stride) {
        if (mask && !mask[at]) continue;
        count++;
        red += data[4 * at];
        green += data[4 * at + 1];
        blue += data[4 * at + 2];
        squares += data[4 * at + 1] ** 2;
      }
    if (count === 0) return;
    const [r, g, b] = [red, green, blue].map((total) => total / count / full + DARK);
    const spread = Math.sqrt(Math.max(0, squares / count - (green / count) ** 2)) / full;
    weights[cell] = count / Math.ceil(step / stride) ** 2;
    features[0].values[cell] = Math.log(LUMA[0] * r + LUMA[1] * g + LUMA[2] * b);
    features[1].values[cell] = Math.log(r / g);
    features[2].values[cell] = Math.log(b / g);
    features[3].values[cell] = Math.log(spread / g + FAINT);
  };
  for (let row = 0; row < height; row++)
    for (let column = 0; column < width; column++)
      describe(row * width + column, (area.y + row * step) * albedo.width + area.x + column * step);
  return { width, height, step, weights, features };
}

/** Returns each cell's detail score: 0 if the cell is flat or masked out, approaching 1 at high contrast. */
export function detailOf({ weights, features }: Cells): Float32Array {
  return features[3].values.map((logarithm, cell) => {
    const contrast = Math.max(0, Math.exp(logarithm) - FAINT);
    return (weights[cell] * contrast) / (contrast + HALF_DETAIL);
  });
}
