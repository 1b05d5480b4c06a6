import { analyzeSteps } from "../../analysis/analyze.js";
import { labelBytesOf } from "../../analysis/budget.js";
import type { AnalyzeOptions } from "../../analysis/options.js";
import type { GaborAsset } from "../../asset/types.js";
import type { MapImages } from "../../conversion/read-maps.js";
import { drain } from "../../math/steps.js";

export interface FitTask {
  maps: MapImages;
  options: AnalyzeOptions & { credit?: string };
}

/** Fits an asset to one material's maps. This is the entry point of the worker threads. */
export function fitMaps({ maps, options: { credit, ...options } }: FitTask): GaborAsset {
  const { format, version, ...rest } = drain(analyzeSteps(maps, options, labelBytesOf(options.name, credit)));
  return { format, version, ...(credit && { credit }), ...rest };
}
