// babylon-gabor/core: runs anywhere, without Babylon, the DOM or Node.
export type { GaborImage } from "./asset/image.js";
export { parseGabor } from "./asset/parse.js";
export { stringifyGabor } from "./asset/stringify.js";
export type { Band, Channel, FitMethod, GaborAsset, Group, Suitability } from "./asset/types.js";
