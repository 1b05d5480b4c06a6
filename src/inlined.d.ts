// Imports that bundling.mjs turns into strings.
declare module "*.glsl" {
  const source: string;
  export default source;
}
declare module "*.wgsl" {
  const source: string;
  export default source;
}
declare module "*?worker" {
  const source: string;
  export default source;
}
