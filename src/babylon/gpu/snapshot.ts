import type { Scene } from "@babylonjs/core/scene.pure.js";

/** Babylon's `SNAPSHOTRENDERING_FAST`, in which no uniform is sent either. */
const FAST = 1;

const waiting = new WeakSet<Scene>();

/**
 * WebGPU's snapshot rendering replays the commands of one frame, which name its textures and shaders. After a change
 * it has to record them again: at once, since the old textures are gone, and again when the new shader has compiled.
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
