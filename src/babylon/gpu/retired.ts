import type { Effect } from "@babylonjs/core/Materials/effect.pure.js";
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.pure.js";
import type { Observer } from "@babylonjs/core/Misc/observable.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import type { Drawing } from "./drawing.js";

/**
 * Keeps each replaced `Drawing` (a material's textures and shader parameters) alive while any mesh still uses its
 * shader. Babylon draws a mesh with the old shader until the new shader has compiled, and the old shader needs the old
 * textures and parameters.
 */
export class RetiredDrawings {
  /** The replaced `Drawing` objects and the submeshes that still use them, keyed by the shader's hash. */
  private readonly kept = new Map<number, { drawing: Drawing; subMeshes: SubMesh[] }>();
  private observer?: Observer<Scene>;

  constructor(
    private readonly material: Material,
    private readonly shaderOf: (effect: Effect) => number,
  ) {}

  get(shader: number): Drawing | undefined {
    return this.kept.get(shader)?.drawing;
  }

  /** Takes ownership of a replaced `Drawing`, and disposes its GPU data once no mesh uses its shader. */
  add(drawing: Drawing): void {
    const scene = this.material.getScene();
    const subMeshes = this.usersOf(
      drawing.shader,
      scene.meshes.flatMap((mesh) => mesh.subMeshes ?? []),
    );
    this.drop(drawing.shader);
    if (subMeshes.length === 0) return drawing.dispose();
    this.kept.set(drawing.shader, { drawing, subMeshes });
    this.observer ??= scene.onAfterRenderObservable.add(() => this.upgradeHiddenMeshes());
  }

  drop(shader: number): void {
    this.get(shader)?.dispose();
    this.kept.delete(shader);
    if (this.kept.size > 0) return;
    this.observer?.remove();
    this.observer = undefined;
  }

  clear(): void {
    for (const shader of this.kept.keys()) this.drop(shader);
  }

  /** Switches meshes that are out of view to the new shader too, so that they do not keep the old textures alive. */
  private upgradeHiddenMeshes(): void {
    const scene = this.material.getScene();
    const engine = scene.getEngine();
    const pass = engine.currentRenderPassId;
    engine.currentRenderPassId = scene.activeCamera?.renderPassId ?? pass;
    for (const [shader, entry] of this.kept) {
      for (const subMesh of entry.subMeshes)
        if (subMesh.effect && this.shaderOf(subMesh.effect) === shader) subMesh.getMesh().isReady(true);
      entry.subMeshes = this.usersOf(shader, entry.subMeshes);
      if (entry.subMeshes.length === 0) this.drop(shader);
    }
    engine.currentRenderPassId = pass;
  }

  /** Returns the submeshes that this material draws with the given shader, in any render pass. */
  private usersOf(shader: number, subMeshes: SubMesh[]): SubMesh[] {
    return subMeshes.filter(
      (subMesh) =>
        !subMesh.getMesh().isDisposed() &&
        subMesh._drawWrappers.some(
          (wrapper, pass) =>
            wrapper?.effect &&
            (subMesh.getMesh().getMaterialForRenderPass(pass) ?? subMesh.getMaterial()) === this.material &&
            this.shaderOf(wrapper.effect) === shader,
        ),
    );
  }
}
