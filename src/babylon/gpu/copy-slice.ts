import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.pure.js";
import type { ThinEngine } from "@babylonjs/core/Engines/thinEngine.pure.js";
import type { WebGPUEngine } from "@babylonjs/core/Engines/webgpuEngine.pure.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";

interface Slice {
  texture: InternalTexture;
  slice: number;
}

type Levels = readonly { width: number; height: number }[];

/**
 * Copies a slice with its mipmaps from one texture array to another, on the GPU. Returns false if the driver cannot.
 */
export function copySlice(engine: AbstractEngine, from: Slice, to: Slice, levels: Levels): boolean {
  if (!engine.isWebGPU) return copyInWebGL(engine as ThinEngine, from, to, levels);
  const device = (engine as WebGPUEngine)._device;
  const encoder = device.createCommandEncoder();
  levels.forEach(({ width, height }, mipLevel) => {
    const [source, target] = [from, to].map(({ texture, slice }) => ({
      texture: texture._hardwareTexture!.underlyingResource,
      mipLevel,
      origin: [0, 0, slice],
    }));
    encoder.copyTextureToTexture(source, target, [width, height, 1]);
  });
  device.queue.submit([encoder.finish()]);
  return true;
}

function copyInWebGL(engine: ThinEngine, from: Slice, to: Slice, levels: Levels): boolean {
  const gl = engine._gl as WebGL2RenderingContext;
  const [before, reader] = [gl.getParameter(gl.READ_FRAMEBUFFER_BINDING), gl.createFramebuffer()];
  const source = from.texture._hardwareTexture!.underlyingResource;
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, reader);
  engine._bindTextureDirectly(gl.TEXTURE_2D_ARRAY, to.texture, true);
  const isCopied = levels.every(({ width, height }, level) => {
    gl.framebufferTextureLayer(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, source, level, from.slice);
    if (gl.checkFramebufferStatus(gl.READ_FRAMEBUFFER) !== gl.FRAMEBUFFER_COMPLETE) return false;
    gl.copyTexSubImage3D(gl.TEXTURE_2D_ARRAY, level, 0, 0, to.slice, 0, 0, width, height);
    return true;
  });
  engine._bindTextureDirectly(gl.TEXTURE_2D_ARRAY, null);
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, before);
  gl.deleteFramebuffer(reader);
  return isCopied;
}
