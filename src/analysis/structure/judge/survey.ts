// A photo and a drawing of it are compared as small pictures of the same size.
import { fullScale } from "../../../asset/image.js";
import { byName, COLOR_NAMES } from "../../../asset/maps.js";
import { brightnessOf, type Maps } from "../../../asset/structure/maps.js";
import { createRaster, type Raster, shrink } from "../../../math/raster.js";
import type { Source } from "../../windows/source.js";

/** Such a picture has at most the pixels of a square of this side. */
const SURVEY_SIDE = 256;

/** How many pixels of an image, along each side, make one of its survey. */
export function surveyStep(width: number, height: number): number {
  return Math.min(Math.ceil(Math.sqrt(width * height) / SURVEY_SIDE), width >> 3, height >> 3) || 1;
}

/** The colours of some maps. */
export function surveyOf(maps: Maps): Maps {
  const step = surveyStep(maps.red.width, maps.red.height);
  return byName(COLOR_NAMES, (name) => shrink(maps[name], step));
}

/** The colours of a source, from 0 to 1. */
export function surveyOfSource(
  { maps: { albedo }, area }: Pick<Source, "maps" | "area">,
  step = surveyStep(area.width, area.height),
): Maps {
  const survey = byName(COLOR_NAMES, () => createRaster(Math.floor(area.width / step), Math.floor(area.height / step)));
  const { width, height } = survey.red;
  const [red, green, blue] = COLOR_NAMES.map((name) => survey[name].values);
  const [data, gain] = [albedo.data, 1 / fullScale(albedo) / step ** 2];
  for (let y = 0; y < height * step; y++) {
    let from = 4 * ((area.y + y) * albedo.width + area.x);
    for (let to = Math.floor(y / step) * width, end = to + width; to < end; to++)
      for (let i = 0; i < step; i++, from += 4) {
        red[to] += gain * data[from];
        green[to] += gain * data[from + 1];
        blue[to] += gain * data[from + 2];
      }
  }
  return survey;
}

/** The brightness and two axes of hue. A change of hue shows about twice as much as one of brightness by as many levels. */
export function seenAxesOf(survey: Maps): Raster[] {
  const { green } = survey;
  const hues = [survey.red, survey.blue].map(({ values }) => values.map((value, at) => 2 * (value - green.values[at])));
  return [brightnessOf(survey), ...hues.map((values) => ({ ...green, values }))];
}
