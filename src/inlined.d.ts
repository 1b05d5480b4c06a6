// Type declarations for the imports that bundling.mjs inlines as strings.
declare module "*.glsl" {
  const source: string;
  export default source;
}
declare module "*.wgsl" {
  const source: string;
  export default source;
}
declare module "*?glsl" {
  const parts: Record<"functions" | "varyings" | "mesh", string>;
  export default parts;
}
declare module "*?wgsl" {
  const parts: Record<"functions" | "varyings" | "mesh", string>;
  export default parts;
}
declare module "*?worker" {
  const source: string;
  export default source;
}
// The asset files of the material library. In the published package, the build redirects these imports to modules.
declare module "*.gabor.json" {
  const asset: import("./asset/types.js").GaborAsset;
  export default asset;
}
