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

/** Babylon's texture format constants (RG and RGBA), keyed by the bytes per texel. */
const FORMATS = { 2: 7, 4: 5 };

/** The bytes to upload before waiting for the GPU's queue to drain. An upload to a full queue blocks the page. */
const BATCH_BYTES = 2 ** 22;

/**
 * An existing texture array to copy from, with the same width and height as the new array. `slices` gives each new
 * slice's index in the old array, or −1.
 */
export interface OldArray {
  texture: RawTexture2DArray;
  slices: number[];
}

/**
 * Creates a texture array from each slice's mipmaps, and uploads the array one slice at a time. Slices that the `old`
 * array has are copied from there. The texture is disposed when `life` aborts.
 *
 * The mipmaps are computed on the CPU, as for the CPU evaluator, for two reasons: on WebGPU, Babylon before 9.29
 * generates mipmaps for the first slice only, and GPU-generated mipmaps of odd sizes may shift the mean.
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
  // On WebGL2, allocate the mipmaps by hand: Babylon would generate them twice for the still empty texture.
  const texture = new RawTexture2DArray(null, width, height, slices.length, FORMATS[channels], scene, engine.isWebGPU);
  if (!engine.isWebGPU) allocateMipmaps(engine as ThinEngine, texture, slices[0], slices.length);
  life.addEventListener("abort", () => texture.dispose());
  texture.name = name;
  texture.reservedDataStore = { hidden: true };
  const internal = texture.getInternalTexture()!;
  const fill = (levels: Texels[], slice: number): void =>
    levels.forEach((texels, level) => write(engine, internal, texels, level, slice));
  // After a context loss Babylon recreates the texture empty, so upload the slices again.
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

/** Uploads one mipmap level of one slice. Babylon's own update cannot target a slice, or a mipmap level on WebGL2. */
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
