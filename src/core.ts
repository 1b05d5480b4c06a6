// babylon-gabor/core: runs anywhere, without Babylon, the DOM or Node.
export * from "./analysis/index.js";
export * from "./asset/edit/index.js";
export type { GaborImage } from "./asset/image.js";
export { parseGabor } from "./asset/parse.js";
export { stringifyGabor } from "./asset/stringify.js";
export type { Band, Channel, FitMethod, GaborAsset, Group, Layout, Suitability } from "./asset/types.js";
export type { SurfacePoint } from "./synthesis/value/local-parameters.js";
export type { NoiseOptions } from "./synthesis/options.js";
export { render, type RenderOptions } from "./synthesis/render.js";
export { createSampler, type GaborSample, type GaborSampler, type SamplerOptions } from "./synthesis/sampler.js";
export { truncationRadius, type TruncationOptions } from "./synthesis/truncation.js";
export type { Tint, Vary, VaryField } from "./synthesis/vary.js";
