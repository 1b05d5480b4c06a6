import type { Maps } from "../../asset/structure/maps.js";
import { slopesOf, rmsSlope } from "../../asset/structure/slopes.js";
import { addScaled, combine, type Raster } from "../../math/raster.js";
import { covariance, deviationOf, meanOf } from "../../math/statistics.js";
import type { Relief } from "../channels/relief.js";

/**
 * The height that takes its fine detail from the normal map replaces the supplied height map only if their correlation
 * is at least this.
 */
const AGREEMENT = 0.95;
/**
 * The two tilt maps hold the part of the normals' slope that the height does not explain. They are stored only if that
 * part exceeds this fraction of the normals' total RMS slope.
 */
const MIN_TILT = 0.25;

/**
 * Converts a relief to a height map and, if needed, two tilt maps: the normals' slopes minus the height's. Not every
 * normal map matches a height field, as when blades of grass overlap or fine grain was painted in. `texel` is a texel's
 * width in pixels of the photo.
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
  const whole = rmsSlope(normals);
  slopesOf(own, [width * texel, height * texel]).forEach(({ values }, axis) =>
    addScaled(normals[axis].values, values, -1),
  );
  return rmsSlope(normals) > MIN_TILT * whole ? { height: own, tiltX: normals[0], tiltY: normals[1] } : { height: own };
}
