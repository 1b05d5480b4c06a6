import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.pure.js";
import type { ThinEngine } from "@babylonjs/core/Engines/thinEngine.pure.js";
import type { WebGPUEngine } from "@babylonjs/core/Engines/webgpuEngine.pure.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import { RawTexture2DArray } from "@babylonjs/core/Materials/Textures/rawTexture2DArray.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { sum } from "../../math/numbers.js";
import { halved, mipLevelCount, resized, sliceCount, type Texels } from "../../synthesis/plan/texels.js";

/** Babylon's formats, by the bytes in a texel. */
const FORMATS = { 2: 7, 4: 5 };

/**
 * A texture array of all the parts' slices, at the size of the largest. The mipmaps are those of the CPU evaluator:
 * on WebGPU, Babylon before 9.29 makes them for the first slice only, and a GPU's own may shift the mean of odd sizes.
 */
export function createTextureArray(name: string, parts: readonly Texels[], scene: Scene): RawTexture2DArray {
  const [width, height] = [Math.max(...parts.map((part) => part.width)), Math.max(...parts.map((part) => part.height))];
  const depth = sum(parts.map(sliceCount));
  const texture = new RawTexture2DArray(null, width, height, depth, FORMATS[parts[0].channels], scene);
  texture.name = name;
  texture.reservedDataStore = { hidden: true };
  const internal = texture.getInternalTexture()!;
  const fill = (): void => {
    let slice = 0;
    for (const part of parts) {
      let texels = resized(part, width, height);
      for (let level = 0, count = mipLevelCount(texels); level < count; level++)
        write(scene.getEngine(), internal, level ? (texels = halved(texels)) : texels, level, slice);
      slice += sliceCount(part);
    }
  };
  fill();
  // After a lost context, Babylon makes the texture again as it was made: empty.
  const rebuild = internal._rebuild.bind(internal);
  internal._rebuild = () => {
    rebuild();
    fill();
  };
  return texture;
}

/** Babylon's own update takes neither a mipmap on WebGL2 nor a first slice. */
function write(
  engine: AbstractEngine,
  internal: InternalTexture,
  texels: Texels,
  mipLevel: number,
  slice: number,
): void {
  const { width, height, channels } = texels;
  const [bytes, depth] = [texels.bytes as Uint8Array<ArrayBuffer>, sliceCount(texels)];
  if (engine.isWebGPU) {
    const target = { texture: internal._hardwareTexture!.underlyingResource, mipLevel, origin: [0, 0, slice] };
    const layout = { bytesPerRow: channels * width, rowsPerImage: height };
    (engine as WebGPUEngine)._device.queue.writeTexture(target, bytes, layout, [width, height, depth]);
    return;
  }
  const webgl = engine as ThinEngine;
  const gl = webgl._gl;
  webgl._bindTextureDirectly(gl.TEXTURE_2D_ARRAY, internal, true);
  webgl._unpackFlipY(false);
  gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
  gl.texSubImage3D(
    gl.TEXTURE_2D_ARRAY,
    mipLevel,
    0,
    0,
    slice,
    width,
    height,
    depth,
    channels === 2 ? gl.RG : gl.RGBA,
    gl.UNSIGNED_BYTE,
    bytes,
  );
  gl.pixelStorei(gl.UNPACK_ALIGNMENT, 4);
  webgl._bindTextureDirectly(gl.TEXTURE_2D_ARRAY, null);
}
