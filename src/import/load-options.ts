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
