// Prepares a material that has an opacity map. The other maps are invisible in the transparent holes, but filtering and
// compression would bleed those hidden pixels into the visible edges. So the holes are filled from their surroundings,
// which also compresses best.
import { isTranslucent, measureCoverage } from "../../asset/coverage.js";
import { fullScale, type GaborImage, samplesOf } from "../../asset/image.js";
import { MAP_NAMES } from "../../asset/maps.js";
import { addScaled, createRaster, type Raster, stretch } from "../../math/raster.js";
import type { Steps } from "../../math/steps.js";
import { readPlane } from "../windows/read-plane.js";
import type { MaterialImages } from "./source.js";

/**
 * A pixel's colour is kept if its opacity is at least this fraction of the maximum. A cut-out's fainter pixels are
 * fringe, blended with a matte colour.
 */
const MIN_SEEN = { cutOut: 0.5, translucent: 1 / 16 };
/** Opacity from this value up counts as fully opaque, to allow for lossy compression. */
const OPAQUE_FROM = 0.98;

/**
 * Returns the maps with their transparent pixels filled in. A fully opaque opacity map is dropped, since storing and
 * drawing it would be wasted work.
 */
export function* fillUnderHoles({ opacity, ...others }: MaterialImages): Steps<MaterialImages> {
  if (!opacity) return others;
  const values = opacityOver(opacity, opacity);
  const highest = values.reduce((most, value) => Math.max(most, value));
  if (highest === 0) throw new Error("Cannot fit the material: its opacity is zero everywhere");
  if (values.every((value) => value >= OPAQUE_FROM)) return others;
  const least = highest * MIN_SEEN[isTranslucent(measureCoverage(values)) ? "translucent" : "cutOut"];
  const filled: MaterialImages = { ...others, opacity };
  for (const name of MAP_NAMES) {
    const image = name === "opacity" ? undefined : others[name];
    if (!image) continue;
    const isSeen = opacityOver(opacity, image).map((value) => Number(value >= least));
    if (isSeen.includes(1)) filled[name] = yield* withHolesFilled(image, isSeen);
  }
  return filled;
}

/** Resamples the opacity map to the size of `image`. */
function opacityOver(opacity: GaborImage, image: GaborImage): Float32Array {
  return readPlane(
    opacity,
    1,
    { width: image.width, height: image.height, corners: [[0, 0]], samples: new Uint32Array() },
    image,
  );
}

function* withHolesFilled(image: GaborImage, isSeen: Float32Array): Steps<GaborImage> {
  const [{ width, height }, data] = [image, samplesOf(image)];
  const weights = pyramidOf({ width, height, values: isSeen });
  for (let channel = 0; channel < 3; channel++) {
    yield 0;
    const seen = isSeen.map((weight, at) => weight * data[4 * at + channel]);
    const values = pushDown(pyramidOf({ width, height, values: seen }), weights);
    for (let at = 0; at < values.length; at++) data[4 * at + channel] = Math.round(values[at]);
  }
  for (let at = 3; at < data.length; at += 4) data[at] = fullScale(image);
  return { width, height, data };
}

/** Builds a pyramid of sums over blocks of 1, 2, 4 and more pixels a side, up to the whole image. */
function pyramidOf(finest: Raster): Raster[] {
  const levels = [finest];
  for (let fine = finest; fine.values.length > 1; fine = levels.at(-1)!) {
    const coarse = createRaster(Math.ceil(fine.width / 2), Math.ceil(fine.height / 2));
    for (let y = 0, at = 0; y < fine.height; y++)
      for (let x = 0; x < fine.width; x++) coarse.values[(y >> 1) * coarse.width + (x >> 1)] += fine.values[at++];
    levels.push(coarse);
  }
  return levels;
}

/**
 * The push phase of pull-push hole filling (Gortler et al., The Lumigraph): each pyramid level fills the gaps in the
 * next finer level.
 */
function pushDown(sums: Raster[], weights: Raster[]): Float32Array {
  let filled = createRaster(1, 1);
  addScaled(filled.values, sums.at(-1)!.values, 1 / weights.at(-1)!.values[0]);
  for (let level = sums.length - 2; level >= 0; level--) {
    const [own, seen, area] = [sums[level].values, weights[level].values, 4 ** level];
    filled = stretch(filled, sums[level].width, sums[level].height);
    const { values } = filled;
    for (let at = 0; at < values.length; at++) values[at] += (own[at] - seen[at] * values[at]) / area;
  }
  return filled.values;
}
