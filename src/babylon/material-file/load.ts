import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { loadError, messageOf } from "../../import/errors.js";
import { pathOf } from "../../import/read-source.js";
import { countBricks } from "../../synthesis/value/voxels.js";
import { type FileSource, readFile } from "../loaders/read-file.js";
import type { TerrainLayerOptions } from "../terrain/layer.js";
import type { GaborTerrainMaterial } from "../terrain/material.js";
import { unlisted } from "../unlisted.js";
import { invalid, type MaterialFile, parseMaterialFile } from "./format.js";
import { type Maker, makerOf } from "./kinds.js";
import { restoreMap, unpackMap } from "./maps.js";
import { restoreSurface } from "./surface.js";
import { withoutUnknownFields } from "./unknown-fields.js";

/**
 * Loads a .gabor-material.json, as the Inspector saves it, from a URL, a `File` or bytes.
 *
 * @example
 * ground.material = await loadGaborMaterialAsync("land.gabor-material.json", scene);
 */
export function loadGaborMaterialAsync(source: FileSource | URL, scene: Scene): Promise<Material> {
  return loadMaterialFile(source instanceof URL ? source.href : source, scene, true);
}

/** Loads a material file. If `inScene` is false, neither the material nor its maps are added to the scene. */
export async function loadMaterialFile(source: FileSource, scene: Scene, inScene: boolean): Promise<Material> {
  const blob = await readFile(source, { offlineProvider: scene.offlineProvider });
  try {
    const file = withoutUnknownFields(parseMaterialFile(await blob.arrayBuffer()), (message) => Logger.Warn(message));
    const pixels: Uint8Array[] = [];
    for (const [index, map] of file.maps.entries())
      pixels.push(
        await unpackMap(map).catch((cause) =>
          Promise.reject(invalid(`maps.${index}.data`, `is damaged: ${messageOf(cause)}`, cause)),
        ),
      );
    const make = await makerOf(file.kind);
    if (scene.isDisposed) throw new Error("the scene has been disposed");
    const create = (): Material => build(file, pixels, make, scene);
    return inScene ? create() : unlisted(scene, create);
  } catch (cause) {
    throw loadError(pathOf(blob) ?? "the source", cause);
  }
}

function build(file: MaterialFile, pixels: Uint8Array[], make: Maker, scene: Scene): Material {
  const textures = new Map<number, BaseTexture>();
  /** Returns the texture of a saved map. `path` locates the rule or `vary` field that uses it, for error messages. */
  const textureOf = (index: number, path: string, hasVoxelSize: boolean): BaseTexture => {
    if (!Number.isInteger(index) || !file.maps[index])
      throw invalid(path, `names the map ${index}, which is not an index into maps`);
    const bricks = countBricks(file.maps[index], pixels[index]);
    if (hasVoxelSize && bricks === undefined)
      throw invalid(`${path}.voxelSize`, `is given, but the map ${index} is an image and holds no voxels`);
    if (!hasVoxelSize && bricks) throw invalid(`${path}.voxelSize`, `is missing, and the map ${index} holds voxels`);
    if (!textures.has(index)) textures.set(index, restoreMap(file.maps[index], pixels[index], scene));
    return textures.get(index)!;
  };
  const revive = (value: unknown, path: string): unknown => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    const fields = Object.entries(value).map(([name, item]) => {
      const isMap = (name === "from" || name === "texture") && typeof item === "object" && item !== null;
      return [name, isMap ? textureOf(item.map, path, "voxelSize" in value) : revive(item, `${path}.${name}`)];
    });
    return Object.fromEntries(fields);
  };
  let material: Material | undefined;
  try {
    const layers = file.layers.map((layer, index) => ({
      ...(revive(layer, `layers.${index}`) as object),
      asset: file.assets[layer.asset],
    }));
    material = make(file.name, scene, layers as TerrainLayerOptions[]);
    if (file.kind === "terrain") (material as GaborTerrainMaterial).setOptions(file);
    restoreSurface(material, file);
    return material;
  } catch (error) {
    material?.dispose();
    for (const texture of textures.values()) texture.dispose();
    throw error;
  }
}
