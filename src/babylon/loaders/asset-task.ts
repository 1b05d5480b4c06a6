import type { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.pure.js";
import { AbstractAssetTask, type AssetsManager } from "@babylonjs/core/Misc/assetsManager.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import type { GaborAsset } from "../../asset/types.js";
import { messageOf } from "../../import/errors.js";
import type { GaborSource } from "../../import/load.js";
import { createMaterial, type GaborLoaderOptions, loadForScene } from "./load-material.js";

/** What `addGaborTask` gives. `asset` and `material` are there once the task has succeeded. */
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

  /** A PBR material of the asset, named as the task. It is made when it is first read. */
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
 * Adds a task that loads whatever `loadGaborAsync` takes.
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
  // The manager has a method for each of Babylon's own tasks, and none for others.
  (manager as unknown as { _tasks: AbstractAssetTask[] })._tasks.push(task);
  return task;
}
