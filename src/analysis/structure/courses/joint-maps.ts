// A linear detector for the joints between stones. Joints may be dark or light, thin or wide, and may differ from the
// stones only in hue or height. So the detector is trained on each photo, using the long joints between rows of stones
// as examples. Those long joints are found first, by their edges.
import { COLOR_NAMES } from "../../../asset/maps.js";
import type { Maps } from "../../../asset/structure/maps.js";
import { addConstant, addScaled, blur, createRaster, type Raster } from "../../../math/raster.js";
import { deviationOf, meanOf } from "../../../math/statistics.js";
import { NormalEquations } from "../../../math/normal-equations.js";

/** The blur radius, in pixels, of the high-pass filter that isolates joints. Joints are narrower than this. */
const SURROUNDINGS = 8;
/**
 * The stride, in pixels, between background samples for training. The stride is prime so that the samples do not line
 * up in columns.
 */
const BACKGROUND_STEP = 23;

/** The feature images from which joints are detected. All have unit variance. */
export interface Cues {
  /** The high-pass filtered red, green and blue, and the height if there is one. */
  contrasts: Raster[];
  /** The strength of the edges that run along x, and of those along y. */
  edges: Raster[];
}

export function cuesOf(maps: Maps): Cues {
  const planes = [...COLOR_NAMES.map((name) => maps[name]), ...(maps.height ? [maps.height] : [])];
  const contrasts = planes.map((plane) => {
    const contrast = { ...plane, values: plane.values.slice() };
    addScaled(contrast.values, blur(plane, SURROUNDINGS).values, -1);
    return standardized(contrast);
  });
  const { width, height } = maps.red;
  const edges = [width, 1].map((step) => {
    const strength = createRaster(width, height);
    const count = strength.values.length;
    contrasts.forEach(({ values }, index) => {
      // The height counts as much as the three colours together.
      const weight = index < 3 ? 1 : 3;
      for (let at = 0; at < count; at++)
        strength.values[at] +=
          weight *
          Math.abs(
            values[at + step < count ? at + step : at + step - count] -
              values[at >= step ? at - step : at - step + count],
          );
    });
    return standardized(blur(strength, 1));
  });
  return { contrasts, edges };
}

/**
 * Returns two images of how much each pixel resembles a horizontal and a vertical joint, in standard deviations. The
 * detector is fitted by least squares to `examples`, the indices of pixels in horizontal joints.
 */
export function jointMaps({ contrasts, edges }: Cues, examples: number[]): Raster[] {
  const cues = [...contrasts, edges[0]];
  const equations = new NormalEquations(cues.length + 1);
  const add = (at: number, wanted: number): void => {
    cues.forEach(({ values }, i) => (equations.row[i] = values[at]));
    equations.row[cues.length] = 1;
    equations.add(wanted);
  };
  for (const at of examples) add(at, 1);
  for (let at = 0; at < edges[0].values.length; at += BACKGROUND_STEP) add(at, 0);
  const weights = equations.solve();
  return edges.map((own) => {
    const map = createRaster(own.width, own.height);
    [...contrasts, own].forEach(({ values }, i) => addScaled(map.values, values, weights[i]));
    return standardized(map);
  });
}

function standardized(raster: Raster): Raster {
  const { values } = raster;
  addConstant(values, -meanOf(values));
  addScaled(values, values, 1 / (deviationOf(values) || 1) - 1);
  return raster;
}

/** Returns the sub-sample offset of a peak from the middle of three samples, by fitting a parabola. */
export function peakOffset(before: number, here: number, after: number): number {
  const bend = before - 2 * here + after;
  return bend < 0 ? Math.max(-0.5, Math.min(0.5, (before - after) / (2 * bend))) : 0;
}
