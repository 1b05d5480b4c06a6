import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.pure.js";
import type { ThinEngine } from "@babylonjs/core/Engines/thinEngine.pure.js";
import type { WebGPUEngine } from "@babylonjs/core/Engines/webgpuEngine.pure.js";
import type { InternalTexture } from "@babylonjs/core/Materials/Textures/internalTexture.js";
import { RawTexture2DArray } from "@babylonjs/core/Materials/Textures/rawTexture2DArray.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import type { Texels } from "../../synthesis/plan/texels.js";
import { pause } from "../../threads/pause.js";
import { copySlice } from "./copy-slice.js";
import { whenGpuIsIdle } from "./idle.js";

/** Babylon's formats, by the bytes in a texel. */
const FORMATS = { 2: 7, 4: 5 };

/** An upload blocks the page while the GPU's queue is full. So that gets to drain after about so many bytes. */
const BATCH_BYTES = 2 ** 22;

/** An array of the same size, and where it has each slice of a new one, or −1. */
export interface OldArray {
  texture: RawTexture2DArray;
  slices: number[];
}

/**
 * A texture array from each slice's mipmaps, uploaded a slice at a time. The mipmaps are those of the CPU evaluator:
 * on WebGPU, Babylon before 9.29 makes them for the first slice only, and a GPU's own may shift the mean of odd sizes.
 * The slices that `old` has are copied from there. It is disposed when `life` aborts.
 */
export async function createTextureArray(
  name: string,
  slices: readonly Texels[][],
  scene: Scene,
  life: AbortSignal,
  old?: OldArray,
): Promise<RawTexture2DArray> {
  life.throwIfAborted();
  const { width, height, channels } = slices[0][0];
  const engine = scene.getEngine();
  // On WebGL2 Babylon would compute mipmaps of the empty texture, twice.
  const texture = new RawTexture2DArray(null, width, height, slices.length, FORMATS[channels], scene, engine.isWebGPU);
  if (!engine.isWebGPU) allocateMipmaps(engine as ThinEngine, texture, slices[0], slices.length);
  life.addEventListener("abort", () => texture.dispose());
  texture.name = name;
  texture.reservedDataStore = { hidden: true };
  const internal = texture.getInternalTexture()!;
  const fill = (levels: Texels[], slice: number): void =>
    levels.forEach((texels, level) => write(engine, internal, texels, level, slice));
  // After a lost context, Babylon makes the texture again as it was made: empty.
  const rebuild = internal._rebuild.bind(internal);
  internal._rebuild = () => {
    rebuild();
    slices.forEach(fill);
  };
  let queued = 0;
  for (const [slice, levels] of slices.entries()) {
    if (queued >= BATCH_BYTES) queued = await whenGpuIsIdle(engine).then(() => 0);
    else if (slice > 0) await pause();
    life.throwIfAborted();
    const from = old &&
      old.slices[slice] >= 0 && { texture: old.texture.getInternalTexture()!, slice: old.slices[slice] };
    if (from && copySlice(engine, from, { texture: internal, slice }, levels)) continue;
    fill(levels, slice);
    queued += levels[0].bytes.length;
  }
  return texture;
}

function allocateMipmaps(engine: ThinEngine, texture: RawTexture2DArray, levels: Texels[], depth: number): void {
  const [gl, internal] = [engine._gl, texture.getInternalTexture()!];
  const [stored, given] = levels[0].channels === 2 ? [gl.RG8, gl.RG] : [gl.RGBA8, gl.RGBA];
  engine._bindTextureDirectly(gl.TEXTURE_2D_ARRAY, internal, true);
  engine._unpackFlipY(false);
  levels
    .slice(1)
    .forEach(({ width, height }, index) =>
      gl.texImage3D(gl.TEXTURE_2D_ARRAY, index + 1, stored, width, height, depth, 0, given, gl.UNSIGNED_BYTE, null),
    );
  gl.texParameteri(gl.TEXTURE_2D_ARRAY, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
  engine._bindTextureDirectly(gl.TEXTURE_2D_ARRAY, null);
  internal.generateMipMaps = true;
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
  const bytes = texels.bytes as Uint8Array<ArrayBuffer>;
  if (engine.isWebGPU) {
    const target = { texture: internal._hardwareTexture!.underlyingResource, mipLevel, origin: [0, 0, slice] };
    const layout = { bytesPerRow: channels * width, rowsPerImage: height };
    (engine as WebGPUEngine)._device.queue.writeTexture(target, bytes, layout, [width, height, 1]);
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
    1,
    channels === 2 ? gl.RG : gl.RGBA,
    gl.UNSIGNED_BYTE,
    bytes,
  );
  gl.pixelStorei(gl.UNPACK_ALIGNMENT, 4);
  webgl._bindTextureDirectly(gl.TEXTURE_2D_ARRAY, null);
}
