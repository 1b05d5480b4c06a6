// Replaces a material's textures with an asset, in a way that can be undone.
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

/** The record of one material's conversion, with the means to undo it. */
export interface Change {
  /** The textures that the conversion removed from the material. */
  textures: BaseTexture[];
  /** The original material, if the conversion replaced it on its meshes. */
  replaced?: Material;
  undo(): void;
}

/** The maximum number of shader variants to precompile for a material. Different meshes may need different variants. */
const MAX_PRECOMPILED_SHADERS = 4;

/**
 * Calls `apply` on a material without making its meshes disappear while tiles build and the shader compiles. The change
 * is first applied to a hidden copy of the material, so that the tiles and the shader are ready when the real material
 * changes.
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
    // Babylon frees a shader when no material uses it, so keep the hidden copy until the real material has been drawn.
    scene.onAfterRenderObservable.addOnce(() => twin.dispose());
    scene.onDisposeObservable.addOnce(() => twin.dispose());
  }
}

export async function compileFor(material: Material, parts: readonly SubMesh[]): Promise<void> {
  const meshes = parts.map((part) => part.getRenderingMesh());
  const kinds = new Map(
    meshes.map((mesh) => [`${mesh.getVerticesDataKinds()} ${mesh.hasInstances} ${mesh.receiveShadows}`, mesh]),
  );
  for (const mesh of [...kinds.values()].slice(0, MAX_PRECOMPILED_SHADERS))
    await material.forceCompilationAsync(mesh, { useInstances: mesh.hasInstances || mesh.hasThinInstances });
}

/**
 * Replaces the textures of `target` with the converted asset. `source` is the material that was analysed, and `target`
 * is that same material or a hidden copy of it.
 */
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
  // Babylon cannot remove plugins, so reuse the placement plugin of an earlier conversion if there is one.
  const placement =
    target.pluginManager!.getPlugin<GaborPlacementPlugin>("GaborPlacement") ?? new GaborPlacementPlugin(target);
  Object.assign(placement, { placement: slots[0].placement, doNotSerialize: false });

  const values: [string, unknown][] = slots.map(({ name }) => [name, null]);
  if (slots.some(({ maps }) => maps.emission)) values.push(roles.emission!);
  // Set the transparency mode explicitly: Babylon inferred alpha blending from the textures that are being removed.
  if (asset.outputs.opacity && source.needAlphaBlending())
    values.push(["transparencyMode", source.transparencyMode || ALPHA_BLEND]);
  // Set `metallic`: with no `metallic`, `roughness` or metallic texture, a PBRMaterial leaves the metallic workflow.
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
