// The types of imports that the plugin of babylon-gabor/rollup resolves. Options go first: "?method=rings&gabor".
declare module "*?gabor" {
  const asset: import("../asset/types.js").GaborAsset;
  export default asset;
}
declare module "*&gabor" {
  const asset: import("../asset/types.js").GaborAsset;
  export default asset;
}
