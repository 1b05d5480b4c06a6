// Stands in for the types of `babylon-gabor/assets/*`, which the build writes.
declare const asset: import("../../src/core.js").GaborAsset;
export default asset;
