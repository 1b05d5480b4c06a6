import { analyzeSteps } from "../../analysis/analyze.js";
import type { AnalyzeOptions } from "../../analysis/options.js";
import type { MaterialImages } from "../../analysis/prepare/source.js";
import type { GaborImage } from "../../asset/image.js";
import { type MapName, MAPS } from "../../asset/maps.js";
import type { GaborAsset } from "../../asset/types.js";
import { decodeImage } from "../decode/decode.js";
import { MapError } from "../errors.js";
import type { Bytes, Content } from "../platform.js";
import { type Readings, unpackMaps } from "./unpack.js";

/** The name of one of a fit job's images: a material map, or the mask that marks which part of the photo to use. */
export type ImageName = MapName | "mask";

/**
 * The inputs of one fit, as plain data that can be posted to a worker. Each map is a file's bytes or decoded pixels.
 */
export interface Job {
  maps: Partial<Record<ImageName, Bytes | GaborImage>>;
  readings?: Readings;
  options: Omit<AnalyzeOptions, "mask">;
  /** Bytes of the asset file's size budget to reserve for the asset's name and credit. */
  labelBytes?: number;
}

export type Fitter = (job: Job, onProgress: (fraction: number) => void, signal: AbortSignal) => Promise<GaborAsset>;

export function contentOf(map: ImageName, { readings }: Pick<Job, "readings">): Content {
  if (map === "mask") return "data";
  const isPacked = (readings?.height?.channel ?? "auto") !== "auto";
  return MAPS[map].isColor ? "color" : map === "height" && !isPacked ? "heights" : "data";
}

/** Decodes a job's images and fits an asset. Awaits `onStep` every few tens of milliseconds with the fraction done. */
export async function runJob(job: Job, onStep: (fraction: number) => void | Promise<void>): Promise<GaborAsset> {
  const images: Partial<Record<ImageName, GaborImage>> = {};
  for (const [map, input] of Object.entries(job.maps) as [ImageName, Bytes | GaborImage][]) {
    try {
      images[map] = ArrayBuffer.isView(input) ? await decodeImage(input, contentOf(map, job)) : input;
    } catch (cause) {
      throw new MapError(map, cause);
    }
    await onStep(0);
  }
  const { mask, ...maps } = images;
  const steps = analyzeSteps(
    unpackMaps(maps as MaterialImages, job.readings, job.options.alpha),
    { ...job.options, mask },
    job.labelBytes,
  );
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    await onStep(step.value);
  }
}
