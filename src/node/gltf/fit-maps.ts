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

/** Worker threads start here. */
export function fitMaps({ maps, options: { credit, ...options } }: FitTask): GaborAsset {
  const { format, version, ...rest } = drain(analyzeSteps(maps, options, labelBytesOf(options.name, credit)));
  return { format, version, ...(credit && { credit }), ...rest };
}
