// Commands that change a mesh's material or a terrain's layers. Each command is one undo step.
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.pure.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";
import type { GaborAsset } from "../../asset/types.js";
import { MAX_LAYERS } from "../../babylon/gpu/parameters/declarations.js";
import { NoiseStack } from "../../babylon/gpu/stack.js";
import { NoiseLayer } from "../../babylon/properties.js";
import { GaborMaterialPlugin, type GaborPluginOptions } from "../../babylon/plugin.js";
import { surfaceFor } from "../../babylon/surface-for.js";
import type { TerrainLayer, TerrainLayerOptions } from "../../babylon/terrain/layer.js";
import { GaborTerrainMaterial } from "../../babylon/terrain/material.js";
import { givenMaterialOf, markAsMadeInEditor, sourceMeshesOf } from "../drafts/belonging.js";
import type { Draft } from "../drafts/store.js";
import { disposeOnRelease } from "../state/free-textures.js";
import { rounded } from "../state/ground.js";
import { assignment, type Step, combineSteps } from "../state/history.js";
import type { Workspace } from "../state/workspace.js";

/** Default border softness of a new terrain layer: the border follows the height maps without looking cut out. */
const NATURAL_SOFTNESS = 0.5;

/**
 * Assigns a new material to the `chosen` meshes once its shader has compiled. By default those are the selected mesh
 * and all meshes that share its material. If the selection changes in the meantime, the new material is selected but
 * not assigned. `continued` is the autosaved draft that the material was restored from, if any.
 */
export async function replaceMaterial(
  workspace: Workspace,
  coming: Material | Promise<Material>,
  chosen: AbstractMesh[] = [],
  continued?: Draft,
): Promise<void> {
  const { drafts, history, mesh, material: old, scene } = workspace;
  const material = await coming;
  const sharing = sourceMeshesOf(scene).filter((each) => (old ? each.material === old : each === mesh));
  const meshes = chosen.length > 0 ? chosen : sharing;
  if (meshes.length > 0) await material.forceCompilationAsync(meshes[0]);
  if (workspace.history !== history) return workspace.select(material);
  workspace.handOver(material);
  markAsMadeInEditor(material);
  meshes.forEach(givenMaterialOf);
  const steps = [
    addedToScene(material),
    disposeOnRelease(material.getActiveTextures()),
    drafts.begin(material, continued),
    ...meshes.map((each) => assignment(each, "material", material)),
  ];
  if (!mesh) {
    workspace.select(material);
    steps.push({ undo: () => workspace.select(old!), redo: () => workspace.select(material) });
  }
  history.record(combineSteps(steps));
}

/**
 * Returns the undo step for creating a material. Undoing also unassigns the material from meshes that received it
 * outside the undo history.
 */
function addedToScene(material: Material): Step {
  const scene = material.getScene();
  let removal: Step | undefined;
  return {
    undo() {
      const others = sourceMeshesOf(scene).filter((mesh) => mesh.material === material);
      removal = combineSteps(others.map((mesh) => assignment(mesh, "material", givenMaterialOf(mesh))));
      scene.removeMaterial(material);
    },
    redo() {
      scene.addMaterial(material);
      removal!.undo();
      removal = undefined;
    },
    release: () => removal && material.dispose(),
  };
}

function setLayers(workspace: Workspace, layers: readonly (TerrainLayer | TerrainLayerOptions)[]): void {
  const terrain = workspace.terrain!;
  const before = terrain.layers;
  terrain.layers = layers;
  const after = terrain.layers;
  workspace.history.record({ undo: () => (terrain.layers = before), redo: () => (terrain.layers = after) });
}

export function checkRoom({ terrain }: Workspace): void {
  if (terrain?.layers.length === MAX_LAYERS)
    throw new Error(`A terrain has at most ${MAX_LAYERS} layers. Remove one first.`);
}

/**
 * Adds a terrain layer. The first layer gives the mesh a new terrain material. Later layers are invisible until they
 * are painted or given a rule.
 */
export async function addLayer(workspace: Workspace, asset: GaborAsset, metres = 2, roughness = 1): Promise<void> {
  checkRoom(workspace);
  const { terrain, ground, mesh, scene } = workspace;
  const scale = rounded(Math.min(metres, ground.size / 4));
  const layer = { asset, scale, roughness, variation: 1, detail: 1, bump: 1 };
  if (!terrain)
    return replaceMaterial(workspace, new GaborTerrainMaterial(`${mesh?.name ?? "Gabor"} terrain`, [layer], scene));
  const seed = Math.max(...terrain.layers.map((each) => each.seed)) + 1;
  const patchSize = rounded(Math.min(0.5, ground.size / 100));
  setLayers(workspace, [
    ...terrain.layers,
    { ...layer, seed, softness: NATURAL_SOFTNESS, rule: { cover: 0, patchSize } },
  ]);
  workspace.chooseLayer(terrain.layers.at(-1)!);
}

export function removeLayer(workspace: Workspace, index: number): void {
  const { layers } = workspace.terrain!;
  setLayers(workspace, layers.toSpliced(index, 1));
  workspace.chooseLayer(layers[index - 1] ?? layers[1]);
}

export function moveLayer(workspace: Workspace, from: number, to: number): void {
  const { layers } = workspace.terrain!;
  setLayers(workspace, layers.toSpliced(from, 1).toSpliced(to, 0, layers[from]));
  workspace.chooseLayer(layers[from]);
}

export async function addPlugin(workspace: Workspace, asset: GaborAsset): Promise<void> {
  const [material, { drafts, history, scene }] = [workspace.material as PBRMaterial, workspace];
  const hasUvs = workspace.ground.meshes.every((mesh) => mesh.isVerticesDataPresent("uv"));
  const options = { mapping: hasUvs ? "uv" : "triplanar", mode: "cached" } as const;
  // Build the asset's GPU textures first, in a temporary NoiseStack that shares them with the plugin. Otherwise the
  // material would be invisible while the textures are built.
  const ahead = new NoiseStack(scene, { onChange: () => undefined });
  ahead.setLayers([new NoiseLayer(asset, options)]);
  await ahead.whenBuilt();
  const steps: Step[] = [];
  try {
    steps.push(attachPlugin(material, { asset, ...options }), drafts.begin(material));
  } finally {
    ahead.dispose();
  }
  if (material.getClassName() === "PBRMaterial") {
    const { metallic, roughness, emissiveColor, ...forOpacity } = surfaceFor(asset);
    // A default PBRMaterial is a perfect mirror, which would hide the asset, so set its metallic and roughness.
    if ((material.metallic ?? material.roughness ?? material.reflectivityTexture ?? null) === null)
      steps.push(assignment(material, "metallic", metallic), assignment(material, "roughness", roughness));
    if (material.emissiveColor.equalsFloats(0, 0, 0)) steps.push(assignment(material, "emissiveColor", emissiveColor));
    if (material.transparencyMode === null)
      for (const [name, value] of Object.entries(forOpacity))
        steps.push(assignment(material, name as keyof typeof forOpacity, value));
  }
  history.record(combineSteps(steps));
}

/**
 * Attaches a Gabor plugin and returns the undo step. Babylon cannot remove a plugin from a material, so undoing only
 * removes the plugin's noise layer.
 */
export function attachPlugin(material: Material, options: GaborPluginOptions): Step {
  const plugin = new GaborMaterialPlugin(material, options);
  const attach = (isOn: boolean): void => {
    plugin.stack.setLayers(isOn ? [plugin.noise] : []);
    plugin.doNotSerialize = !isOn;
  };
  return { undo: () => attach(false), redo: () => attach(true) };
}
