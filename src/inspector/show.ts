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

/** Options of `showGaborInspector`. Any option not listed here is passed on to Babylon's `ShowInspector`. */
export interface GaborInspectorOptions {
  /**
   * The material, texture, plugin or mesh to select initially. Default: the scene's first Gabor material or texture, or
   * else its largest mesh.
   */
  select?: object | null;
  /** Additional Inspector services, registered alongside the Gabor services. */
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
        // If `select` is a plugin, select its material instead, since the Inspector does not list plugins.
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

/** Returns the mesh with the most vertices. It is most likely the ground, which can be turned into a terrain. */
function largestMesh({ meshes }: Scene): object | undefined {
  return meshes.toSorted((one, other) => other.getTotalVertices() - one.getTotalVertices())[0];
}
