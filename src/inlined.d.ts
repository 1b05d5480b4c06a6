// Imports that bundling.mjs turns into strings.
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
// The library's files. In the package, the build points these imports at its modules.
declare module "*.gabor.json" {
  const asset: import("./asset/types.js").GaborAsset;
  export default asset;
}
