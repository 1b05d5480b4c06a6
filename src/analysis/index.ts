export { analyze } from "./analyze.js";
export type { AnalyzeOptions } from "./options.js";
export type { MaterialImages } from "./prepare/source.js";
