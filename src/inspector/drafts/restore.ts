import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import { loadGaborMaterialAsync } from "../../babylon/material-file/load.js";
import { changesOfSurface, restoreSurface, type Surface, wholeSurfaceOf } from "../../babylon/material-file/surface.js";
import type { GaborMaterial } from "../../babylon/material.js";
import { GaborMaterialPlugin } from "../../babylon/plugin.js";
import type { NoiseLayer } from "../../babylon/properties.js";
import type { GaborTerrainMaterial } from "../../babylon/terrain/material.js";
import { attachPlugin, replaceMaterial } from "../layers/commands.js";
import { disposeOnRelease } from "../state/free-textures.js";
import { assignment, type Step, combineSteps } from "../state/history.js";
import type { Workspace } from "../state/workspace.js";
import { meshesOfDraft } from "./belonging.js";
import type { Draft } from "./store.js";

/**
 * Restores an autosaved draft onto all the meshes that were using the draft's material. An existing material of the
 * same class is modified in place, so that the game's references stay valid and the material keeps whatever a draft
 * does not store, such as textures. With `asCopy`, the draft is applied to the selection instead, and stays in storage.
 */
export async function restoreDraft(workspace: Workspace, draft: Draft, asCopy = false): Promise<void> {
  const { drafts, history, material: selected, scene } = workspace;
  const [meshes, continued] = asCopy ? [[], undefined] : [meshesOfDraft(draft, scene), draft];
  const loaded = await loadGaborMaterialAsync(new Blob([draft.text]), scene);
  await drafts.flush();
  const host = [selected, ...meshes.map(({ material }) => material)].find(
    (material) => material?.getClassName() === loaded.getClassName(),
  );
  if (!host) {
    if (workspace.history === history) return replaceMaterial(workspace, loaded, meshes, continued);
    loaded.dispose(false, true);
    throw new Error("The draft was not restored, since something else is selected now.");
  }
  const steps = [disposeOnRelease(loaded.getActiveTextures()), drafts.begin(host, continued)];
  try {
    steps.push(copyNoise(loaded, host));
    steps.push(changeSurface(host, [JSON.parse(draft.text), ...(draft.edited ? [draft.edited] : [])]));
    steps.push(...meshes.map((mesh) => assignment(mesh, "material", host)));
  } catch (error) {
    combineSteps(steps).undo();
    throw error;
  } finally {
    loaded.dispose();
  }
  workspace.historyOf(host).record(combineSteps(steps));
}

function copyNoise(from: Material, to: Material): Step {
  if ("layers" in from) {
    const [source, terrain] = [from, to] as GaborTerrainMaterial[];
    const before = { layers: terrain.layers, settings: terrain.settings };
    terrain.layers = source.layers;
    return applyAsStep(before, { layers: terrain.layers, settings: source.settings }, ({ layers, settings }) => {
      terrain.layers = layers;
      terrain.setOptions(settings);
    });
  }
  const [source, target] = [from, to].map(
    (material): NoiseLayer | undefined => GaborMaterialPlugin.of(material)?.noise ?? (material as GaborMaterial).noise,
  );
  if (!target) return attachPlugin(to, { ...source!.settings, asset: source!.asset });
  const noise = applyAsStep(target.snapshot(), source!, ({ asset, settings }) => {
    target.setOptions(settings);
    target.setAsset(asset);
  });
  return "lit" in from
    ? combineSteps([noise, assignment(to as GaborMaterial, "lit", (from as GaborMaterial).lit)])
    : noise;
}

function changeSurface(material: Material, changes: Surface[]): Step {
  const before = wholeSurfaceOf(material);
  for (const change of changes) restoreSurface(material, change);
  return applyAsStep(before, wholeSurfaceOf(material), (wanted) => {
    const now = wholeSurfaceOf(material);
    restoreSurface(material, changesOfSurface(now, wanted));
    // Reset to null any property that the wanted state lacks, such as `metallic`, which is null in a new PBRMaterial.
    for (const name of Object.keys(now.surface)) if (!(name in wanted.surface)) Reflect.set(material, name, null);
    material.markDirty(true);
  });
}

/** Applies the state `after`, and returns an undo step that switches between `before` and `after`. */
function applyAsStep<State>(before: State, after: State, apply: (state: State) => void): Step {
  apply(after);
  return { undo: () => apply(before), redo: () => apply(after) };
}
