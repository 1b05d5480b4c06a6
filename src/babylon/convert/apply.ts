// Puts an asset in the place of a material's textures, and takes that back.
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.pure.js";
import { SerializationHelper } from "@babylonjs/core/Misc/decorators.serialization.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import type { Converted } from "../../conversion/converter.js";
import { withOcclusionStrength } from "../../conversion/occlusion-strength.js";
import { GaborPlacementPlugin } from "../loaders/placement-plugin.js";
import type { GaborOptions } from "../options.js";
import { GaborMaterialPlugin } from "../plugin.js";
import { ALPHA_BLEND } from "../transparency.js";
import { unlisted } from "../unlisted.js";
import type { Roles } from "./texture-roles.js";

/** A change that has been made to a scene. */
export interface Change {
  /** Those that the change took off a material. */
  textures: BaseTexture[];
  /** The material that the change took off its meshes. */
  replaced?: Material;
  undo(): void;
}

/** Meshes that differ may need other shaders. So many of them are compiled ahead. */
const MOST_SHADERS = 4;

/**
 * A material is not drawn while its tiles are built and its shader compiles. So a twin, which nothing shows, goes through
 * that first, and the material then finds both ready.
 */
export async function applyWhenReady(
  material: Material,
  parts: readonly SubMesh[],
  apply: (target: Material) => Change,
  signal: AbortSignal,
): Promise<Change> {
  const [scene, Class] = [material.getScene(), material.constructor as new (name: string, scene: Scene) => Material];
  const twin = unlisted(scene, () => SerializationHelper.Instanciate(() => new Class("", scene), material));
  try {
    apply(twin);
    await compileFor(twin, parts);
    signal.throwIfAborted();
    return apply(material);
  } finally {
    // Babylon frees a shader with its last user, so the twin stays until the material has been drawn.
    scene.onAfterRenderObservable.addOnce(() => twin.dispose());
    scene.onDisposeObservable.addOnce(() => twin.dispose());
  }
}

export async function compileFor(material: Material, parts: readonly SubMesh[]): Promise<void> {
  const meshes = parts.map((part) => part.getRenderingMesh());
  const kinds = new Map(
    meshes.map((mesh) => [`${mesh.getVerticesDataKinds()} ${mesh.hasInstances} ${mesh.receiveShadows}`, mesh]),
  );
  for (const mesh of [...kinds.values()].slice(0, MOST_SHADERS))
    await material.forceCompilationAsync(mesh, { useInstances: mesh.hasInstances || mesh.hasThinInstances });
}

/** `source` is the material that was judged, and `target` that material or its twin. */
export function replaceTextures(
  source: Material,
  target: Material,
  roles: Roles,
  converted: Converted,
  options: GaborOptions,
): Change {
  const { slots, wrap } = converted;
  const textureOf = (name?: string): BaseTexture | undefined => name && Reflect.get(source, name);
  const textures = slots.map(({ name }) => textureOf(name)!);
  const bump = options.bump ?? textureOf(slots.find(({ maps }) => maps.normal)?.name)?.level;
  const asset = withOcclusionStrength(converted.asset, roles.occlusionStrength);
  const plugin = new GaborMaterialPlugin(target, { wrap, ...options, bump, asset });
  // Babylon cannot remove a plugin, so that of an earlier conversion may still be there.
  const placement =
    target.pluginManager!.getPlugin<GaborPlacementPlugin>("GaborPlacement") ?? new GaborPlacementPlugin(target);
  Object.assign(placement, { placement: slots[0].placement, doNotSerialize: false });

  const values: [string, unknown][] = slots.map(({ name }) => [name, null]);
  if (slots.some(({ maps }) => maps.emission)) values.push(roles.emission!);
  // Without its textures, the material would no longer know that it is blended.
  if (asset.outputs.opacity && source.needAlphaBlending())
    values.push(["transparencyMode", source.transparencyMode || ALPHA_BLEND]);
  // Without any of these, a PBRMaterial would leave the metallic workflow.
  if (slots.some(({ name }) => name === "metallicTexture")) values.push(["metallic", roles.metallic]);
  const before = values.map(([name]): [string, unknown] => [name, Reflect.get(target, name)]);
  const assign = (all: [string, unknown][]): void => {
    Object.assign(target, Object.fromEntries(all));
    target.markDirty(true);
  };
  assign(values);
  return {
    textures,
    undo() {
      plugin.dispose();
      placement.doNotSerialize = true;
      assign(before);
    },
  };
}
