import type { Scene } from "@babylonjs/core/scene.pure.js";
import {
  type InspectorToken,
  type ISelectionService,
  SelectionServiceIdentity,
  ShowInspector,
} from "@babylonjs/inspector";
import { phoneLayout } from "./phone.js";
import { gaborServiceDefinitions, type InspectorService } from "./services.js";
import { gaborEntitiesOf } from "./state/targets.js";

/** Any other option of `ShowInspector` is passed on to it. */
export interface GaborInspectorOptions {
  /** A material, texture, plugin or mesh to start with. Default: the scene's first Gabor material or texture, or else its largest mesh. */
  select?: object | null;
  /** Your own services, beside ours. */
  serviceDefinitions?: readonly InspectorService[];
  themeMode?: "system" | "light" | "dark";
  containerElement?: HTMLElement;
  [option: string]: unknown;
}

/**
 * Opens the Babylon Inspector with a "Gabor" section among the properties, and a "Spectrum" pane.
 * Dispose the result to close it.
 *
 * @example
 * const { showGaborInspector } = await import("babylon-gabor/inspector");
 * const inspector = await showGaborInspector(scene, { select: material });
 */
export function showGaborInspector(scene: Scene, options: GaborInspectorOptions = {}): Promise<InspectorToken> {
  return new Promise((resolve) => {
    if (!Array.isArray(scene?.materials)) throw new TypeError("showGaborInspector takes a Scene");
    if (scene.isDisposed) throw new Error("showGaborInspector cannot open on a disposed scene");
    const { select = gaborEntitiesOf(scene)[0] ?? largestMesh(scene), serviceDefinitions = [], ...others } = options;
    const start: InspectorService = {
      friendlyName: "Gabor Start",
      consumes: [SelectionServiceIdentity],
      factory(selection: ISelectionService) {
        // The Inspector lists materials, and not their plugins.
        const host = scene.materials.find((material) => material.pluginManager?.getPlugin("Gabor") === select);
        if (select) selection.selectedEntity = host ?? select;
        resolve(token);
      },
    };
    const phone = others.containerElement ? undefined : phoneLayout(scene, others.autoResizeEngine !== false);
    const token = ShowInspector(scene, {
      ...phone?.options,
      ...others,
      serviceDefinitions: [...gaborServiceDefinitions, ...serviceDefinitions, start],
    });
    token.onDisposed.addOnce(() => {
      phone?.dispose();
      resolve(token);
    });
  });
}

/** Most likely the ground, which can be made a terrain. */
function largestMesh({ meshes }: Scene): object | undefined {
  return meshes.toSorted((one, other) => other.getTotalVertices() - one.getTotalVertices())[0];
}
