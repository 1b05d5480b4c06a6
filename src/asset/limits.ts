/** Bounds far above real use, checked before anything is allocated for an input. */
export const LIMITS = {
  /** Size of a .gabor.json. */
  assetBytes: 4 * 2 ** 20,
  /** Size of a .gabor-material.json, and the longest side of a map in it. */
  materialBytes: 64 * 2 ** 20,
  mapSide: 4096,
  /** Depth of arrays and objects in a .gabor.json. */
  nesting: 32,
  channels: 4,
  /** Gaussians in an asset, over all its `gabor` bands. */
  gaussians: 8192,
  /** Bands in an asset that are not `gabor` or `waves`: each may cost a grid per pixel. */
  shapedBands: 96,
  bandsPerChannel: 512,
  waves: 192,
  streams: 8,
  groups: 256,
  knots: 256,
  impulses: 1024,
  /** Of the tile of an asset's shapes, in texels. */
  tileSide: 2048,
  /** Size of an image file. */
  imageBytes: 256 * 2 ** 20,
  imagePixels: 8192 * 8192,
  /** Of an image that the command line fits from a part of it. */
  largeImagePixels: 16384 * 16384,
  /** Of a ZIP: its entries, and the size of its images once they are unpacked. */
  zipEntries: 4096,
  zipBytes: 2 ** 30,
  minImageSide: 16,
} as const;
