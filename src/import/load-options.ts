import type { AnalyzeOptions } from "../analysis/options.js";
import type { SetReport } from "./sets/group.js";

/** The options of `analyze` and `credit` apply to images only: an asset comes back as it is. */
export interface LoadGaborOptions extends AnalyzeOptions {
  /** Rejects this call with the signal's reason. A fit that others wait for goes on. */
  signal?: AbortSignal;
  /** Whether fits are looked up and kept in IndexedDB. Default true. */
  cache?: boolean;
  /** Stored in the asset: who made the photo, and under which licence. */
  credit?: string;
  /** The name of the material to load, where a folder, a ZIP or several files hold more than one. */
  material?: string;
  /** Told which of those files is taken as what, before each material is fitted. */
  onSet?: (report: SetReport) => void;
}

export const LOAD_OPTION_NAMES: readonly string[] = /* @__PURE__ */ Object.keys({
  structure: 0,
  layout: 0,
  maxBytes: 0,
  method: 0,
  colorSpace: 0,
  kappa: 0,
  maxGaussians: 0,
  weighted: 0,
  histogram: 0,
  removeLighting: 0,
  waves: 0,
  crop: 0,
  normalConvention: 0,
  alpha: 0,
  name: 0,
  onProgress: 0,
  signal: 0,
  cache: 0,
  credit: 0,
  material: 0,
  onSet: 0,
} satisfies Record<keyof LoadGaborOptions, 0>);
