import type { Maps } from "../../asset/structure/maps.js";
import { slopesOf, usualSlope } from "../../asset/structure/slopes.js";
import { addScaled, combine, type Raster } from "../../math/raster.js";
import { covariance, deviationOf, meanOf } from "../../math/statistics.js";
import type { Relief } from "../channels/relief.js";

/** A height from the normals stands in for a height map if the two correlate by this much. */
const AGREEMENT = 0.95;
/** A smaller share of the normals' slope is not worth two more maps. */
const LEAST_TILT = 0.25;

/**
 * A relief as maps. Not every normal map is that of a surface: blades of grass overlap, and the finest grain is drawn.
 * What the normals have beyond the height's slopes is kept as a tilt. `texel` is a texel's width in pixels.
 */
export function reliefMaps(
  { plane, stated, slopes }: Relief,
  width: number,
  height: number,
  texel: number,
): Pick<Maps, "height" | "tiltX" | "tiltY"> {
  const raster = (values: Float32Array): Raster => ({ width, height, values });
  const agreement = stated ? covariance(plane, stated) / (deviationOf(plane) * deviationOf(stated) || 1) : 1;
  const [heights, gain] =
    stated && agreement < AGREEMENT
      ? [stated, (Math.max(0.3, agreement) * deviationOf(plane)) / deviationOf(stated)]
      : [plane, 1];
  const own = raster(combine([heights], [gain * texel]));
  if (!slopes) return { height: own };
  const normals = slopes.map((values) => raster(combine([values], [1], -meanOf(values))));
  const whole = usualSlope(normals);
  slopesOf(own, [width * texel, height * texel]).forEach(({ values }, axis) =>
    addScaled(normals[axis].values, values, -1),
  );
  return usualSlope(normals) > LEAST_TILT * whole
    ? { height: own, tiltX: normals[0], tiltY: normals[1] }
    : { height: own };
}
