import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import type { GaborProperties } from "../../babylon/options.js";
import { GaborMaterialPlugin } from "../../babylon/plugin.js";
import type { NoiseLayer } from "../../babylon/properties.js";
import type { LayerTraits } from "../../babylon/terrain/layer.js";

/** An editable holder of an asset and its options: a material, a texture, a plugin or a terrain layer. */
export interface Target extends GaborProperties, Partial<LayerTraits> {
  lit?: boolean;
  getClassName?(): string;
}

/**
 * Detects a `Target` by duck typing. `instanceof` would fail when a page loads the package as a script and the
 * Inspector as a module, since the two bundles then have separate copies of the classes.
 */
function isTarget(value: unknown): value is Target {
  return typeof (value as { noise?: NoiseLayer } | null)?.noise?.assetText === "string";
}

/** Returns the editable layers of a material, texture or plugin: none without Gabor noise, several for a terrain. */
export function targetsOf(entity: unknown): Target[] {
  if (isTarget(entity)) return [entity];
  const { layers } = (entity ?? {}) as { layers?: unknown };
  if (Array.isArray(layers)) return layers.filter(isTarget);
  const plugin = GaborMaterialPlugin.of(entity as Material);
  return plugin ? [plugin] : [];
}

export function isMesh(entity: unknown): entity is AbstractMesh {
  return ((entity as AbstractMesh | null)?.getTotalVertices?.() ?? 0) > 0 && "material" in (entity as object);
}

export function isMaterial(entity: unknown): entity is Material {
  return typeof (entity as Material | null)?.getBindedMeshes === "function";
}

export function takesPlugin(entity: unknown): boolean {
  return isMaterial(entity) && ["PBRMaterial", "StandardMaterial", "OpenPBRMaterial"].includes(entity.getClassName());
}

export function gaborEntitiesOf(scene: Scene): (Material | BaseTexture)[] {
  return [...scene.materials, ...scene.textures].filter((entity) => targetsOf(entity).length > 0);
}

/** Whether a target is a procedural texture, which has no mesh, no lighting and no cached mode. */
export function isTexture(target: Target): boolean {
  return "getInternalTexture" in target;
}
