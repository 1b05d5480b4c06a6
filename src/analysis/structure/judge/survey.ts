// Builds "surveys": thumbnails at which a photo is compared with a rendering of the same size.
import { fullScale } from "../../../asset/image.js";
import { byName, COLOR_NAMES } from "../../../asset/maps.js";
import { brightnessOf, type Maps } from "../../../asset/structure/maps.js";
import { createRaster, type Raster, sampleAt, shrink } from "../../../math/raster.js";
import { maskWhere } from "../../../math/regions.js";
import { drain } from "../../../math/steps.js";
import { patchHoles } from "../../prepare/patch-holes.js";
import type { Source } from "../../prepare/source.js";

/** A survey (thumbnail) has at most as many pixels as a square with this side. */
const SURVEY_SIDE = 256;
const LIGHT_NODES = 32;

/** Returns the factor by which an image of this size is downsampled to make its survey (thumbnail). */
export function surveyStep(width: number, height: number): number {
  return Math.min(Math.ceil(Math.sqrt(width * height) / SURVEY_SIDE), width >> 3, height >> 3) || 1;
}

/** Returns the survey of a set of maps: a thumbnail of their red, green and blue. */
export function surveyOf(maps: Maps): Maps {
  const step = surveyStep(maps.red.width, maps.red.height);
  return byName(COLOR_NAMES, (name) => shrink(maps[name], step));
}

/**
 * Returns a colour thumbnail of the source photo, from 0 to 1, with uneven lighting corrected and masked holes filled.
 */
export function surveyOfSource({ maps: { albedo }, area, mask, gainAt }: Source): Maps {
  const step = surveyStep(area.width, area.height);
  const survey = byName(COLOR_NAMES, () => createRaster(Math.floor(area.width / step), Math.floor(area.height / step)));
  const { width, height } = survey.red;
  const [red, green, blue] = COLOR_NAMES.map((name) => survey[name].values);
  const [{ data }, counts] = [albedo, new Int32Array(red.length)];
  for (let y = 0; y < height * step; y++) {
    let from = (area.y + y) * albedo.width + area.x;
    for (let to = Math.floor(y / step) * width, end = to + width; to < end; to++)
      for (let i = 0; i < step; i++, from++) {
        if (mask && !mask[from]) continue;
        counts[to]++;
        red[to] += data[4 * from];
        green[to] += data[4 * from + 1];
        blue[to] += data[4 * from + 2];
      }
  }
  // The lighting correction is smooth, so evaluate it on a coarse grid and interpolate.
  const gains = createRaster(LIGHT_NODES, LIGHT_NODES);
  gains.values.forEach((_, at) => {
    const [u, v] = [at % LIGHT_NODES, Math.floor(at / LIGHT_NODES)].map((node) => (node + 0.5) / LIGHT_NODES);
    gains.values[at] = (gainAt?.(area.x + u * area.width, area.y + v * area.height) ?? 1) / fullScale(albedo);
  });
  for (let at = 0; at < counts.length; at++) {
    const light = sampleAt(
      gains,
      (((at % width) + 0.5) * LIGHT_NODES) / width,
      ((Math.floor(at / width) + 0.5) * LIGHT_NODES) / height,
    );
    const gain = light / Math.max(1, counts[at]);
    red[at] *= gain;
    green[at] *= gain;
    blue[at] *= gain;
  }
  const isSeen = maskWhere(counts, (count) => count > 0);
  if (isSeen.includes(0) && isSeen.includes(1)) drain(patchHoles(survey, isSeen));
  return survey;
}

/**
 * Converts a colour image to brightness and two hue planes. The hues are doubled, because a change of hue is about
 * twice as visible as an equal change of brightness.
 */
export function perceptualAxesOf(survey: Maps): Raster[] {
  const { green } = survey;
  const hues = [survey.red, survey.blue].map(({ values }) => values.map((value, at) => 2 * (value - green.values[at])));
  return [brightnessOf(survey), ...hues.map((values) => ({ ...green, values }))];
}
