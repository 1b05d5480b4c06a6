/** Limits on inputs, far above real use. They are checked before any memory is allocated for an input. */
export const LIMITS = {
  /** The largest size of a .gabor.json, in bytes. */
  assetBytes: 4 * 2 ** 20,
  /** The largest size of a .gabor-material.json in bytes, and (`mapSide`) the longest side of a map in that file. */
  materialBytes: 64 * 2 ** 20,
  mapSide: 4096,
  /** The deepest nesting of arrays and objects in a .gabor.json. */
  nesting: 32,
  channels: 4,
  /** The most Gaussians in an asset, summed over all its `gabor` bands. */
  gaussians: 8192,
  /**
   * The most stretched, ring and wavelet bands in an asset. Each such band may add one more grid of noise kernels to
   * evaluate per pixel.
   */
  shapedBands: 96,
  bandsPerChannel: 512,
  waves: 192,
  streams: 8,
  groups: 256,
  knots: 256,
  impulses: 1024,
  /** The longest side of an asset's coded tile, in texels. */
  tileSide: 2048,
  /** The largest size of an image file, in bytes. */
  imageBytes: 256 * 2 ** 20,
  imagePixels: 8192 * 8192,
  /**
   * The most pixels in an image that the command line accepts. Such a large image is cropped or downscaled for the fit.
   */
  largeImagePixels: 16384 * 16384,
  /** The most entries in a ZIP, and (`zipBytes`) the largest total size of its unpacked images. */
  zipEntries: 4096,
  zipBytes: 2 ** 30,
  minImageSide: 16,
} as const;
