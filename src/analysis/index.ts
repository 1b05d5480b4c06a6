export { analyze } from "./analyze.js";
export { ANALYZE_DEFAULTS, type AnalyzeOptions } from "./options.js";
export type { MaterialImages } from "./source.js";
