import { type AnalyzeOptions, FIT_OPTIONS } from "../analysis/options.js";
import type { ImageSource } from "./read-source.js";
import type { SetReport } from "./sets/group.js";

/** The options of `analyze` and `credit` apply to images only: an asset comes back as it is. */
export interface LoadGaborOptions extends Omit<AnalyzeOptions, "mask"> {
  /** White where the photo is to be used: a URL, a file or pixels. It is stretched over the photo. */
  mask?: ImageSource;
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

const OWN_NAMES = ["signal", "cache", "credit", "material", "onSet"] satisfies (keyof LoadGaborOptions)[];

export const LOAD_OPTION_NAMES: readonly string[] = [.../* @__PURE__ */ Object.keys(FIT_OPTIONS), ...OWN_NAMES];
