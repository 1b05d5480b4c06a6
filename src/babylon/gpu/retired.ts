import type { Effect } from "@babylonjs/core/Materials/effect.pure.js";
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.pure.js";
import type { Observer } from "@babylonjs/core/Misc/observable.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import type { Drawing } from "./drawing.js";

/**
 * Babylon goes on drawing a mesh with its old shader until the new one has compiled, and that shader needs the old
 * textures and parameters. So a drawing that has been replaced is kept here for as long as any mesh has its shader.
 */
export class RetiredDrawings {
  /** By the number of their shader. */
  private readonly kept = new Map<number, { drawing: Drawing; subMeshes: SubMesh[] }>();
  private observer?: Observer<Scene>;

  constructor(
    private readonly material: Material,
    private readonly shaderOf: (effect: Effect) => number,
  ) {}

  get(shader: number): Drawing | undefined {
    return this.kept.get(shader)?.drawing;
  }

  /** Takes the drawing over, and disposes it when no mesh needs it any more. */
  add(drawing: Drawing): void {
    const scene = this.material.getScene();
    const subMeshes = this.usersOf(
      drawing.shader,
      scene.meshes.flatMap((mesh) => mesh.subMeshes ?? []),
    );
    this.drop(drawing.shader);
    if (subMeshes.length === 0) return drawing.dispose();
    this.kept.set(drawing.shader, { drawing, subMeshes });
    this.observer ??= scene.onAfterRenderObservable.add(() => this.moveOn());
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

  /** Gives meshes that are out of sight their new shader too, or they would keep the old textures alive. */
  private moveOn(): void {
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

  /** Those that our material draws with this shader, in any render pass. */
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
