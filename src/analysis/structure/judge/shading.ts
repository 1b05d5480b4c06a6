// Approximates a lit material by mixing all its maps into its colour. Layouts are judged on that colour, because a
// joint or a vein may be visible only in the height or the emission.
import { byName, COLOR_NAMES, FACTOR_MAPS, MAPS } from "../../../asset/maps.js";
import type { Maps } from "../../../asset/structure/maps.js";
import { blur, combine, type Raster, shrink } from "../../../math/raster.js";
import { deviationOf } from "../../../math/statistics.js";
import type { Sheet } from "../sheet.js";

/** The largest contrast that the height map adds to the shaded colour, on a scale from 0 to 1. */
const RELIEF_CONTRAST = 0.03;
/** The factor by which grooves are exaggerated, to simulate the shadows of a low sun. */
const LOW_SUN = 8;

/**
 * A function that returns approximate lit colours, linear in the maps. `texel` is a texel's width in pixels of the
 * photo.
 */
export type Shading = (maps: Maps, texel: number) => Maps;

/**
 * Returns the function that approximates this material's lit colours. `step` is the width of one pixel of the
 * comparison thumbnail, in pixels of the photo.
 */
export function shadingFor(sheet: Sheet, step: number): Shading {
  const { height } = sheet.maps;
  const depth = height ? deviationOf(groovesOf(shrink(height, step / sheet.texel), 1)) : 0;
  const grooveGain = Math.min(LOW_SUN / step, RELIEF_CONTRAST / depth);
  return (maps, texel) => {
    const grooves = { values: maps.height && groovesOf(maps.height, Math.round(step / texel)), gain: grooveGain };
    return byName(COLOR_NAMES, (name) => {
      const factors = FACTOR_MAPS.map((map) => {
        const { planes, isColor, factor } = MAPS[map];
        return { values: maps[planes[isColor ? COLOR_NAMES.indexOf(name) : 0]]?.values, gain: factor.litGain };
      });
      const terms = [...factors, grooves].filter(({ values }) => values);
      if (terms.length === 0) return maps[name];
      const planes = [maps[name].values, ...terms.map(({ values }) => values!)];
      return { ...maps[name], values: combine(planes, [1, ...terms.map(({ gain }) => gain)]) };
    });
  };
}

function groovesOf(height: Raster, radius: number): Float32Array {
  return combine([height.values, blur(height, Math.max(1, radius)).values], [1, -1]);
}
