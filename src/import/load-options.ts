import type { AnalyzeOptions } from "../analysis/options.js";

/** The options of `analyze` and `credit` apply to images only: an asset comes back as it is. */
export interface LoadGaborOptions extends AnalyzeOptions {
  /** Rejects this call with the signal's reason. A fit that others wait for goes on. */
  signal?: AbortSignal;
  /** Whether fits are looked up and kept in IndexedDB. Default true. */
  cache?: boolean;
  /** Stored in the asset: who made the photo, and under which licence. */
  credit?: string;
}
