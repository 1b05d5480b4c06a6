export function createContext(width: number, height: number): CanvasRenderingContext2D {
  const canvas =
    typeof OffscreenCanvas === "function"
      ? new OffscreenCanvas(width, height)
      : Object.assign(document.createElement("canvas"), { width, height });
  return canvas.getContext("2d", { willReadFrequently: true }) as CanvasRenderingContext2D;
}

const SIDE = 16;
/**
 * Largest error allowed in canvas readback, in 8-bit levels. Some browsers change the lowest bits of a few pixels,
 * which does not harm a fit.
 */
const TOLERANCE = 4;

/** Tests whether a canvas returns the pixels written to it. To prevent fingerprinting, a browser may return noise. */
export function canReadCanvas(): boolean {
  const pattern = new ImageData(SIDE, SIDE);
  pattern.data.forEach((_, at) => (pattern.data[at] = at % 4 === 3 ? 255 : (37 * at) % 251));
  try {
    const context = createContext(SIDE, SIDE);
    context.putImageData(pattern, 0, 0);
    return context
      .getImageData(0, 0, SIDE, SIDE)
      .data.every((level, at) => Math.abs(level - pattern.data[at]) <= TOLERANCE);
  } catch {
    return false;
  }
}

/**
 * Reads the bitmap into `data` through WebGL, which unlike a 2D canvas does not premultiply alpha. Leaves `data`
 * unchanged if WebGL 2 is missing or cannot hold the image.
 */
export function readUnmultiplied(bitmap: ImageBitmap, data: Uint8Array): void {
  const gl = typeof OffscreenCanvas === "function" && new OffscreenCanvas(1, 1).getContext("webgl2");
  if (!gl) return;
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, bitmap);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  if (gl.checkFramebufferStatus(gl.FRAMEBUFFER) === gl.FRAMEBUFFER_COMPLETE)
    gl.readPixels(0, 0, bitmap.width, bitmap.height, gl.RGBA, gl.UNSIGNED_BYTE, data);
  gl.getExtension("WEBGL_lose_context")?.loseContext();
}
