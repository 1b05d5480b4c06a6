// A joint or a vein may show in the relief or in the glow alone. So layouts are judged on colours that hold every map,
// roughly as the material looks when lit.
import { byName, COLOR_NAMES, FACTOR_MAPS, MAPS } from "../../../asset/maps.js";
import type { Maps } from "../../../asset/structure/maps.js";
import { blur, combine, type Raster, shrink } from "../../../math/raster.js";
import { deviationOf } from "../../../math/statistics.js";
import type { Sheet } from "../sheet.js";

/** The most contrast that a relief adds, in full scales. */
const RELIEF_CONTRAST = 0.03;
/** Under a low sun a shallow groove shows as if it were so many times as deep. */
const LOW_SUN = 8;

/** The lit colours of maps whose texels are `texel` of the photo's pixels wide. They are linear in the maps. */
export type Shading = (maps: Maps, texel: number) => Maps;

/** `step` is the width of a survey's pixel, in the photo's. */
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
