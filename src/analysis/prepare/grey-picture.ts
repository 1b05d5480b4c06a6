import { createRaster, type Raster } from "../../math/raster.js";
import type { Source } from "./source.js";

/**
 * Returns the green component of a source's area, downsampled by the integer factor `by` to at most about `side` pixels
 * a side. Left-out pixels are NaN.
 */
export function greyPictureOf({ maps: { albedo }, area, mask }: Source, side: number): Raster & { by: number } {
  const by = Math.ceil(Math.sqrt(area.width * area.height) / side);
  const { width, height, values } = createRaster(Math.floor(area.width / by), Math.floor(area.height / by));
  const { data } = albedo;
  for (let y = 0; y < height * by; y++)
    for (
      let to = Math.floor(y / by) * width, end = to + width, from = (area.y + y) * albedo.width + area.x;
      to < end;
      to++
    )
      for (let i = 0; i < by; i++, from++) values[to] += mask && !mask[from] ? NaN : data[4 * from + 1];
  return { width, height, values, by };
}
