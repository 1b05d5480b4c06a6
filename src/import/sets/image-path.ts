const IMAGE_NAME = /\.(png|jpe?g|jfif|webp|avif|gif|bmp|tga|tiff?|exr|hei[cf]|psd|dds|ktx2?|hdr)$/i;

/** Whether a path has an image extension and is not a hidden file (a dotfile, or anything under __MACOSX). */
export function isImagePath(path: string): boolean {
  return IMAGE_NAME.test(path) && !/(^|[/\\])(__MACOSX[/\\]|\.[^./\\][^/\\]*$)/.test(path);
}
