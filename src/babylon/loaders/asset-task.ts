import type { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.pure.js";
import { AbstractAssetTask, type AssetsManager } from "@babylonjs/core/Misc/assetsManager.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import type { GaborAsset } from "../../asset/types.js";
import { messageOf } from "../../import/errors.js";
import type { GaborSource } from "../../import/load.js";
import { createMaterial, type GaborLoaderOptions, loadForScene } from "./load-material.js";

/** The task that `addGaborTask` returns. `asset` and `material` are available once the task has succeeded. */
export class GaborAssetTask extends AbstractAssetTask {
  asset!: GaborAsset;
  declare onSuccess: (task: GaborAssetTask) => void;
  declare onError: (task: GaborAssetTask, message?: string, exception?: unknown) => void;
  private scene?: Scene;
  private made?: PBRMaterial;

  /** @internal */
  constructor(
    name: string,
    private readonly source: GaborSource,
    private readonly options: GaborLoaderOptions,
  ) {
    super(name);
  }

  /** A PBR material that draws the asset, with the task's name. It is created on first access. */
  get material(): PBRMaterial {
    if (!this.scene) throw new Error(`The task "${this.name}" has no material before it has succeeded`);
    return (this.made ??= createMaterial(this.name, this.asset, this.scene, this.options));
  }

  override runTask(scene: Scene, onSuccess: () => void, onError: (message: string, exception: unknown) => void): void {
    loadForScene(this.source, scene, this.options).then(
      ([asset]) => {
        Object.assign(this, { asset, scene, made: undefined });
        onSuccess();
      },
      (error) => onError(messageOf(error), error),
    );
  }
}

/**
 * Adds a task to an `AssetsManager` that loads any source which `loadGaborAsync` accepts.
 *
 * @example
 * addGaborTask(manager, "sand", "sand.jpg").onSuccess = (task) => (mesh.material = task.material);
 */
export function addGaborTask(
  manager: AssetsManager,
  name: string,
  source: GaborSource,
  options: GaborLoaderOptions = {},
): GaborAssetTask {
  const task = new GaborAssetTask(name, source, options);
  // `AssetsManager` has no public method for adding a custom task, so push to its private list.
  (manager as unknown as { _tasks: AbstractAssetTask[] })._tasks.push(task);
  return task;
}
