// Joints may be dark or light, thin or wide, and may differ from the stones in hue or in height alone. So what they look
// like is learnt from the photo: from the lines between its courses, which are found first by their edges.
import { COLOR_NAMES } from "../../../asset/maps.js";
import type { Maps } from "../../../asset/structure/maps.js";
import { addConstant, addScaled, blur, createRaster, type Raster } from "../../../math/raster.js";
import { deviationOf, meanOf } from "../../../math/statistics.js";
import { NormalEquations } from "../../../math/normal-equations.js";

/** A joint is narrower than a blur of this radius. */
const SURROUNDINGS = 8;
/** Every so many pixels, one is taken as an example of what is no joint. A prime, so that they lie in no column. */
const BACKGROUND_STEP = 23;

/** What a joint may stand out by. All have unit variance. */
export interface Cues {
  /** Each map less its surroundings. */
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
 * How much each pixel looks like a joint along x, and like one along y, in standard deviations. `examples` are the
 * indices of pixels in joints along x.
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

/** Where the top of a parabola through three values lies, from the middle one. */
export function peakOffset(before: number, here: number, after: number): number {
  const bend = before - 2 * here + after;
  return bend < 0 ? Math.max(-0.5, Math.min(0.5, (before - after) / (2 * bend))) : 0;
}
