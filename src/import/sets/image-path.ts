const IMAGE_NAME = /\.(png|jpe?g|jfif|webp|avif|gif|bmp|tga|tiff?|exr|hei[cf]|psd|dds|ktx2?|hdr)$/i;

/** Whether a path is that of an image, and not of something that an operating system keeps out of sight. */
export function isImagePath(path: string): boolean {
  return IMAGE_NAME.test(path) && !/(^|[/\\])(__MACOSX[/\\]|\.[^./\\][^/\\]*$)/.test(path);
}
