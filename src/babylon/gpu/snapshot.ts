import type { Scene } from "@babylonjs/core/scene.pure.js";

/** Babylon's `SNAPSHOTRENDERING_FAST` mode, in which uniforms are not updated between frames. */
const FAST = 1;

const waiting = new WeakSet<Scene>();

/**
 * Makes WebGPU's snapshot rendering record its commands again after a change, since the commands refer to specific
 * textures and shaders. The commands are recorded at once, because the old textures are gone, and again when the new
 * shader has compiled.
 */
export function renewSnapshot(scene: Scene, hasNewResources: boolean): void {
  const engine = scene.getEngine();
  if (!engine.snapshotRendering || !(hasNewResources || engine.snapshotRenderingMode === FAST)) return;
  const reset = (): void => (engine as unknown as { snapshotRenderingReset(): void }).snapshotRenderingReset();
  reset();
  if (!hasNewResources || waiting.has(scene)) return;
  waiting.add(scene);
  scene.executeWhenReady(() => {
    waiting.delete(scene);
    if (engine.snapshotRendering) reset();
  });
}
