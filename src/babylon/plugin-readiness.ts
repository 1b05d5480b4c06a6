import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { pool } from "../threads/worker-pool.js";
import type { NoiseStack } from "./gpu/stack.js";
import type { LimitKeeper } from "./plugin-limits.js";

/** Which part of its frame a scene is rendering. */
interface Phase {
  isRendering: boolean;
  isCameraDrawing: boolean;
}

const phases = new WeakMap<Scene, Phase>();

/** Returns the object that tracks a scene's frame phase. All materials of a scene share it and its observers. */
function phaseOf(scene: Scene): Phase {
  if (!phases.has(scene)) {
    const phase = { isRendering: false, isCameraDrawing: false };
    scene.onBeforeRenderObservable.add(() => (phase.isRendering = true));
    scene.onAfterRenderObservable.add(() => (phase.isRendering = false), undefined, true);
    scene.onBeforeDrawPhaseObservable.add(() => (phase.isCameraDrawing = true));
    scene.onAfterDrawPhaseObservable.add(() => (phase.isCameraDrawing = false));
    phases.set(scene, phase);
  }
  return phases.get(scene)!;
}

/**
 * Makes a material wait for a plugin's shader source and tiles, both when it is drawn and in `forceCompilation`.
 * Returns a function that restores the material's original methods.
 *
 * Babylon's readiness hook for plugins is not enough. It runs before the shader is created, so the shader could not
 * compile while the tiles are built, and `forceCompilation` does not call the hook at all.
 */
export function makeMaterialWait(material: Material, stack: NoiseStack, limits: LimitKeeper): () => void {
  const phase = phaseOf(material.getScene());
  const { isReadyForSubMesh, forceCompilation } = material;

  const waiting: Pick<Material, "isReadyForSubMesh" | "forceCompilation"> = {
    isReadyForSubMesh(mesh, subMesh, useInstances) {
      // Only camera rendering may use the low-resolution preview. Other callers, such as a probe that renders once,
      // must wait for the full-resolution tiles.
      const { isCameraDrawing } = phase;
      if (isCameraDrawing) stack.requestPreview();
      // Creating the shader blocks the main thread, which would delay a starting worker. So wait until the worker is
      // up.
      if (!stack.hasCode || (!stack.shown && pool.isStarting)) return false;
      if (subMesh.effect && !stack.isCurrent(subMesh.effect)) renewShader(subMesh);
      if (!isReadyForSubMesh.call(material, mesh, subMesh, useInstances) || !stack.isReady(isCameraDrawing))
        return false;
      if (!stack.isCurrent(subMesh.effect!) && !stack.drawingFor(subMesh.effect!)) return false;
      const fit = limits.fitOf(subMesh);
      if (fit === "retried") renewShader(subMesh);
      // A mesh that can never be drawn must not keep its scene from becoming ready.
      return fit === "fits" || (fit === "refused" && !phase.isRendering);
    },

    forceCompilation(mesh, onCompiled, options, onError) {
      const compile = (): void => {
        if (stack.error) onError?.(stack.error.message);
        forceCompilation.call(material, mesh, onCompiled, options, onError);
      };
      if (!stack.isBuilding) return compile();
      let isDisposed = false;
      const observer = material.onDisposeObservable.addOnce(() => (isDisposed = true));
      void stack.whenBuilt().then(() => {
        observer.remove();
        if (isDisposed) onError?.(`The material "${material.name}" was disposed before it was compiled`);
        else compile();
      });
    },
  };
  Object.assign(material, waiting);
  return () => {
    if (material.isReadyForSubMesh === waiting.isReadyForSubMesh) material.isReadyForSubMesh = isReadyForSubMesh;
    if (material.forceCompilation === waiting.forceCompilation) material.forceCompilation = forceCompilation;
  };
}

/**
 * Forces Babylon to rebuild a submesh's shader. Babylon's own dirty marking misses meshes that were out of the scene,
 * and meshes that Babylon has already found ready in this frame.
 */
function renewShader({ materialDefines, _drawWrapper }: SubMesh): void {
  if (!materialDefines) return;
  materialDefines.markAllAsDirty();
  materialDefines._renderId = -1;
  _drawWrapper._wasPreviouslyReady = false;
}
