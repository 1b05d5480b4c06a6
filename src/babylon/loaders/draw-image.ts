import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.pure.js";
import type { ThinEngine } from "@babylonjs/core/Engines/thinEngine.pure.js";
import { Scene } from "@babylonjs/core/scene.pure.js";
import type { GaborAsset } from "../../asset/types.js";
import { canReadCanvas } from "../../import/decode/canvas.js";
import { whenGpuIsIdle } from "../gpu/idle.js";
import { GaborProceduralTexture } from "../procedural-texture.js";

/** The maximum side of the drawn image, in pixels. A larger photo is drawn at a lower resolution. */
const MAX_SIDE = 2048;
/**
 * The pixel count of the first strip of the image to be drawn. The strip height doubles after each strip that takes
 * less than `STRIP_MS`.
 */
const FIRST_STRIP = 2 ** 15;
const STRIP_MS = 50;

const tick = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** Renders an asset's colour as a seamless image of the photo's size, top row first. Retries after a context loss. */
export async function drawImage(asset: GaborAsset, engine: AbstractEngine): Promise<ImageData> {
  if (!canReadCanvas()) return drawOnCpu(asset);
  for (;;) {
    const interrupted = new AbortController();
    const observers = [
      engine.onContextLostObservable.add(() => interrupted.abort()),
      engine.onDisposeObservable.add(() => interrupted.abort()),
    ];
    if (isLost(engine)) interrupted.abort();
    try {
      return await draw(asset, engine, interrupted.signal);
    } catch (error) {
      if (engine.isDisposed || !(interrupted.signal.aborted || isLost(engine))) throw error;
    } finally {
      for (const observer of observers) observer.remove();
    }
    if (isLost(engine)) await new Promise((resolve) => engine.onContextRestoredObservable.addOnce(resolve));
  }
}

/** Renders the asset on the CPU, for browsers that block canvas readback and so also block texture readback. */
async function drawOnCpu(asset: GaborAsset): Promise<ImageData> {
  const { render } = await import("../../synthesis/render.js");
  const [width, height] = sizeOf(asset);
  const { data } = render(asset, { width, height, scale: width / asset.size[0], seamless: true });
  return new ImageData(data, width, height);
}

function sizeOf({ size }: GaborAsset): number[] {
  const shrink = Math.min(1, MAX_SIDE / Math.max(...size));
  return size.map((side) => Math.max(1, Math.round(side * shrink)));
}

function isLost(engine: AbstractEngine): boolean {
  return Boolean((engine as unknown as { _contextWasLost: boolean })._contextWasLost || glOf(engine)?.isContextLost());
}

function glOf(engine: AbstractEngine): WebGL2RenderingContext | undefined {
  return (engine as ThinEngine)._gl;
}

async function draw(asset: GaborAsset, engine: AbstractEngine, signal: AbortSignal): Promise<ImageData> {
  signal.throwIfAborted();
  const [width, height] = sizeOf(asset);
  const scene = new Scene(engine, { virtual: true });
  try {
    const texture = new GaborProceduralTexture("Gabor image", asset, { width, height }, scene);
    texture.autoClear = false;
    // Only mipmap level 0 is read back, so skip generating the rest.
    texture._generateMipMaps = false;
    for (; !texture.isReady(); signal.throwIfAborted()) await tick();
    if (texture.errorObject) throw texture.errorObject.exception;
    const failure = texture.getEffect().getCompilationError();
    if (failure) throw new Error(`its shader does not compile: ${failure}`);
    await drawInStrips(texture, engine, signal);
    const pixels = (await texture.readPixels()) as Uint8Array;
    if (signal.aborted || isLost(engine)) throw new Error("the GPU's context was lost");
    const image = new ImageData(width, height);
    for (let y = 0, row = 4 * width; y < height; y++)
      image.data.set(pixels.subarray(y * row, (y + 1) * row), (height - 1 - y) * row);
    return image;
  } finally {
    scene.dispose();
  }
}

/** Renders a texture in horizontal strips, so that a slow GPU can draw the page's own frames in between. */
async function drawInStrips(
  texture: GaborProceduralTexture,
  engine: AbstractEngine,
  signal: AbortSignal,
): Promise<void> {
  const { width, height } = texture.getSize();
  for (let y = 0, rows = Math.ceil(FIRST_STRIP / width); y < height; signal.throwIfAborted()) {
    const started = performance.now();
    engine.enableScissor(0, y, width, Math.min(rows, height - y));
    texture.render();
    engine.disableScissor();
    // Wait for the strip to finish. On WebGPU, reading one pixel submits the commands without blocking.
    await (engine.isWebGPU ? texture.readPixels(0, 0, null, true, false, 0, 0, 1, 1) : whenGpuIsIdle(engine));
    y += rows;
    if (performance.now() - started < STRIP_MS) rows *= 2;
  }
}
