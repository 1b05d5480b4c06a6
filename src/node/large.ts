// Fits images of up to 16384² pixels without holding them in memory. sharp streams a full-resolution region and a
// downscaled overview out of each image.
import { stat } from "node:fs/promises";
import sharp, { type Sharp } from "sharp";
import { analyzeSteps } from "../analysis/analyze.js";
import { labelBytesOf } from "../analysis/budget.js";
import { resolveAnalyzeOptions } from "../analysis/options.js";
import type { Crop, MaterialImages } from "../analysis/prepare/source.js";
import { LIMITS } from "../asset/limits.js";
import { magnified } from "../asset/preparation.js";
import type { GaborAsset } from "../asset/types.js";
import { decodeImage } from "../import/decode/decode.js";
import { loadError, damaged, MapError } from "../import/errors.js";
import { byName, type MapName, MAPS } from "../asset/maps.js";
import { contentOf } from "../import/fit/job.js";
import { type Readings, unpackMaps } from "../import/fit/unpack.js";
import type { LoadGaborOptions } from "../import/load-options.js";
import { loadPixels } from "../import/load-pixels.js";
import { readBytes } from "../import/read-source.js";
import type { Steps } from "../math/steps.js";
import { openImage, pixelsOf } from "./decode.js";

/** Side length in pixels of the region that the noise is fitted to, at the centre of the photo or of its crop. */
const PART_SIDE = 4096;

/** One texture map's source. `path` is shown in error messages, and `file` is the same path or the file's bytes. */
export interface LargeSource {
  path: string;
  file: string | Uint8Array;
}
export type LargeSources = Partial<Record<MapName, LargeSource>>;

async function open(map: string, file: string | Uint8Array): Promise<Sharp> {
  return openImage(file, MAPS[map as MapName].isColor, LIMITS.largeImagePixels);
}

/** Whether any map exceeds the usual pixel or byte limit, but is small enough to be streamed by `fitLarge`. */
export async function isLarge(sources: LargeSources): Promise<boolean> {
  for (const [map, { file }] of Object.entries(sources)) {
    const found = await open(map, file)
      .then((image) => image.metadata())
      .catch(() => undefined);
    if (!found) continue;
    if (found.width * found.height > LIMITS.imagePixels) return true;
    if ((typeof file === "string" ? (await stat(file)).size : file.length) > LIMITS.imageBytes) return true;
  }
  return false;
}

export async function fitLarge(
  sources: LargeSources,
  readings: Readings,
  options: LoadGaborOptions,
): Promise<GaborAsset> {
  const { credit } = options;
  const { crop, corners, ...fit } = resolveAnalyzeOptions({ ...options, mask: undefined });
  const mask = options.mask && (await loadPixels(options.mask, false));
  try {
    const { width, height } = await sizeOf(await streamable("albedo", sources.albedo!.file));
    const frame = crop ?? { x: 0, y: 0, width, height };
    if (frame.x + frame.width > width || frame.y + frame.height > height)
      throw new Error(
        `the crop of ${frame.width}×${frame.height} at (${frame.x}, ${frame.y}) reaches outside its ${width}×${height} pixels`,
      );
    const [across, down] = [frame.width, frame.height].map((side) => Math.min(side, PART_SIDE));
    const part = {
      x: frame.x + ((frame.width - across) >> 1),
      y: frame.y + ((frame.height - down) >> 1),
      width: across,
      height: down,
    };
    const read = async (area: Crop, shrink: number): Promise<MaterialImages> =>
      unpackMaps(await readArea(sources, [width, height], area, shrink), readings, options.alpha);
    const run = (steps: Steps<GaborAsset>): GaborAsset => {
      for (let step = steps.next(); ; step = steps.next()) {
        if (step.done) return { ...step.value, ...(credit && { credit }) };
        options.onProgress?.(step.value);
      }
    };
    const labelBytes = labelBytesOf(fit.name, credit);
    if (corners ?? mask) {
      // The corners and the mask refer to the whole photo, so read the whole photo, downscaled to about PART_SIDE²
      // pixels.
      const by = Math.ceil(Math.sqrt(width * height) / PART_SIDE);
      const shrunk = {
        ...fit,
        mask: mask || undefined,
        corners: corners?.map((place) => place / by),
        crop: crop && byName(["x", "y", "width", "height"], (name) => Math.floor(crop[name] / by)),
      };
      const asset = run(analyzeSteps(await read({ x: 0, y: 0, width, height }, by), shrunk, labelBytes));
      return { ...asset, preparation: magnified(asset.preparation, by) };
    }
    const shrink = Math.ceil(Math.sqrt(frame.width * frame.height) / LIMITS.tileSide);
    const isAll = across === frame.width && down === frame.height;
    const overview = isAll
      ? undefined
      : { maps: await read(frame, shrink), size: [frame.width, frame.height] as [number, number] };
    const asset = run(analyzeSteps(await read(part, 1), fit, labelBytes, overview));
    // With a crop, drop the recorded corners and unused areas: their coordinates refer to the crop, not the photo.
    return crop && asset.preparation
      ? { ...asset, preparation: { ...asset.preparation, corners: undefined, unused: undefined } }
      : asset;
  } catch (error) {
    throw loadError(sources[error instanceof MapError ? (error.map as MapName) : "albedo"]!.path, error);
  }
}

/**
 * Returns a function that opens a map as a sharp pipeline. A file that sharp cannot stream is decoded in full instead,
 * and so must be within the usual size limits.
 */
async function streamable(map: MapName, file: string | Uint8Array): Promise<() => Promise<Sharp>> {
  const found = await open(map, file)
    .then((image) => image.metadata())
    .catch(() => undefined);
  if (found?.depth === "uchar" || found?.depth === "ushort") return () => open(map, file);
  const { width, height, data } = await decodeImage(await readBytes(file), contentOf(map, {}));
  return async () => sharp(data, { raw: { width, height, channels: 4 } });
}

async function sizeOf(open: () => Promise<Sharp>): Promise<{ width: number; height: number }> {
  return (await (await open()).metadata()).autoOrient;
}

/** Reads the same area, given in albedo pixels, from each map in turn, downscaled by the factor `shrink`. */
async function readArea(sources: LargeSources, size: number[], area: Crop, shrink: number): Promise<MaterialImages> {
  const maps = {} as MaterialImages;
  for (const [map, { file }] of Object.entries(sources) as [MapName, { file: string | Uint8Array }][]) {
    const opener = await streamable(map, file).catch((cause) => Promise.reject(new MapError(map, cause)));
    const { width, height } = await sizeOf(opener);
    const [across, down] = [width / size[0], height / size[1]];
    const [left, top] = [Math.floor(area.x * across), Math.floor(area.y * down)];
    const own = {
      left,
      top,
      width: Math.max(1, Math.floor(area.width * across)),
      height: Math.max(1, Math.floor(area.height * down)),
    };
    const wanted = [
      Math.min(own.width, Math.floor(area.width / shrink)),
      Math.min(own.height, Math.floor(area.height / shrink)),
    ];
    const pipeline = (await opener()).extract(own);
    if (wanted[0] < own.width) pipeline.resize(wanted[0], wanted[1], { fit: "fill" });
    maps[map] = await pixelsOf(pipeline, MAPS[map].isColor).catch((cause) =>
      Promise.reject(new MapError(map, damaged("image", cause))),
    );
  }
  return maps;
}
