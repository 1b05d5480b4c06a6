import { type AnalyzeOptions, FIT_OPTIONS } from "../analysis/options.js";
import type { ImageSource } from "./read-source.js";
import type { SetReport } from "./sets/group.js";

/** Options for loading an asset. The fit options and `credit` apply only to images: an asset file loads unchanged. */
export interface LoadGaborOptions extends Omit<AnalyzeOptions, "mask"> {
  /**
   * An image that is white where the photo should be used: a URL, a file or pixels. The mask is stretched to the
   * photo's size.
   */
  mask?: ImageSource;
  /** Aborting rejects this call with the signal's reason. The fit continues if other callers are waiting for it. */
  signal?: AbortSignal;
  /** Whether fitted assets are cached in IndexedDB. Default true. */
  cache?: boolean;
  /** The photo's author and licence, to be stored in the asset. */
  credit?: string;
  /** The name of the material to load, where a folder, a ZIP or several files hold more than one. */
  material?: string;
  /** Called before each material of a folder, ZIP or file list is fitted, to report which file is used as which map. */
  onSet?: (report: SetReport) => void;
}

const OWN_NAMES = ["signal", "cache", "credit", "material", "onSet"] satisfies (keyof LoadGaborOptions)[];

export const LOAD_OPTION_NAMES: readonly string[] = [.../* @__PURE__ */ Object.keys(FIT_OPTIONS), ...OWN_NAMES];
