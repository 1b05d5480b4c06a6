// Types for the "?gabor" imports that the Rollup plugin resolves. In a query, "gabor" comes last:
// "?method=rings&gabor".
declare module "*?gabor" {
  const asset: import("../asset/types.js").GaborAsset;
  export default asset;
}
declare module "*&gabor" {
  const asset: import("../asset/types.js").GaborAsset;
  export default asset;
}
