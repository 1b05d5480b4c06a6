import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import type { GLTFLoader } from "@babylonjs/loaders/glTF/2.0/glTFLoader.js";
import type { IGLTFLoaderExtension } from "@babylonjs/loaders/glTF/2.0/glTFLoaderExtension.js";
import {
  registeredGLTFExtensions,
  registerGLTFExtension,
} from "@babylonjs/loaders/glTF/2.0/glTFLoaderExtensionRegistry.js";
import type { IMaterial } from "@babylonjs/loaders/glTF/2.0/glTFLoaderInterfaces.js";
import * as v from "valibot";
import { resolveAnalyzeOptions } from "../../analysis/options.js";
import { validateAsset } from "../../asset/validate.js";
import { type GltfFile, obstaclesIn } from "../../gltf/candidates.js";
import { type GaborMaterialExtension, type GaborRootExtension, GLTF_EXTENSION } from "../../gltf/extension.js";
import { loadError } from "../../import/errors.js";
import { checkOption } from "../../synthesis/option-spec.js";
import { drawingOptionsOf } from "../loaders/load-material.js";
import type { ConvertMaterial } from "./convert.js";
import type { GaborGltfOptions } from "./options.js";
import { replaceTextures } from "./replace-textures.js";

/** Lets Babylon's glTF loader read EXT_gabor_noise, and convert materials on request. Calling it again is harmless. */
export function registerGaborGltfExtension(): void {
  if (registeredGLTFExtensions.has(GLTF_EXTENSION)) return;
  // Pass `false` for `isGLTFExtension`. Otherwise Babylon would enable the extension only for files that declare it,
  // but conversion must also run on files that do not declare the extension.
  registerGLTFExtension(GLTF_EXTENSION, false, (loader) => new GaborExtension(loader));
}

class GaborExtension implements IGLTFLoaderExtension {
  readonly name = GLTF_EXTENSION;
  /** Babylon runs extensions in ascending `order`. This extension must run before any that loads textures. */
  readonly order = 1;
  enabled: boolean;
  private readonly options: GaborGltfOptions;
  private readonly disposed = new AbortController();
  /**
   * The materials that `loadRest` is handing back to Babylon's loader. The loader then calls every extension again, so
   * this extension must skip these materials to avoid endless recursion.
   */
  private readonly passing = new Set<IMaterial>();
  private obstacleOf?: ReturnType<typeof obstaclesIn>;
  private converter?: Promise<ConvertMaterial>;

  constructor(private readonly loader: GLTFLoader) {
    this.options = loader.parent.extensionOptions[GLTF_EXTENSION] ?? {};
    const { convert = false, accept = "fair" } = this.options;
    this.enabled = loader.isExtensionUsed(GLTF_EXTENSION) || convert !== false;
    // Validate the options first. Otherwise an invalid option would only make each fit fail, and the materials would
    // stay unconverted without an error being thrown.
    resolveAnalyzeOptions(this.options as object);
    checkOption("convert", v.union([v.boolean(), v.array(v.string()), v.function()]), convert);
    checkOption("accept", v.picklist(["good", "fair", "poor"]), accept);
    for (const name of Array.isArray(convert) ? convert : [])
      if (!loader.gltf.materials?.some((material) => material.name === name))
        Logger.Warn(`${GLTF_EXTENSION}: the file has no material "${name}" to convert`);
  }

  dispose(): void {
    this.disposed.abort();
  }

  loadMaterialPropertiesAsync(context: string, material: IMaterial, target: Material): Promise<void> | null {
    if (this.passing.has(material)) return null;
    const carried = material.extensions?.[GLTF_EXTENSION] as GaborMaterialExtension | undefined;
    if (carried && (this.obstacleOf ??= obstaclesIn(this.loader.gltf as GltfFile))(material.index)) return null;
    if (carried) return this.loadCarried(context, material, target, carried);
    return this.isChosen(material) ? this.loadConverted(context, material, target) : null;
  }

  private isChosen({ name, index }: IMaterial): boolean {
    const { convert = false } = this.options;
    if (typeof convert === "function") return convert({ name, index });
    return typeof convert === "boolean" ? convert : name !== undefined && convert.includes(name);
  }

  private async loadCarried(
    context: string,
    material: IMaterial,
    target: Material,
    { asset: index, options, ...own }: GaborMaterialExtension,
  ): Promise<void> {
    const assets = (this.loader.gltf.extensions?.[GLTF_EXTENSION] as GaborRootExtension | undefined)?.assets;
    let rest: IMaterial;
    try {
      if (!Number.isInteger(index) || !assets?.[index]) throw new Error(`the file has no asset ${index}`);
      const drawing = { ...options, vary: undefined, ...definedOf(drawingOptionsOf(this.options)) };
      rest = replaceTextures(target, material, validateAsset(assets[index]), drawing, own);
    } catch (cause) {
      throw loadError(`${context}/extensions/${GLTF_EXTENSION}`, cause);
    }
    await this.loadRest(context, rest, target);
  }

  private async loadConverted(context: string, material: IMaterial, target: Material): Promise<void> {
    const { onProgress, onReport, ...options } = this.options;
    const signal = AbortSignal.any([this.disposed.signal, ...(options.signal ? [options.signal] : [])]);
    // Import the converter on demand, so that a game that only loads converted files does not download the converter's
    // code.
    this.converter ??= import("./convert.js").then(({ converterFor }) =>
      converterFor(this.loader, { ...options, signal }),
    );
    const convert = await this.converter;
    const outcome = await convert(material.index, Array.isArray(options.convert), (fraction) =>
      onProgress?.(fraction, target),
    );
    const { index } = material;
    if (!outcome.asset) {
      await this.loadRest(context, material, target);
      if (onReport) onReport({ material: target, index, reason: outcome.reason });
      else Logger.Warn(`${GLTF_EXTENSION}: "${target.name}" keeps its textures. ${outcome.reason}`);
      return;
    }
    const [{ asset, warning }, wrap] = [outcome, options.wrap ?? outcome.wrap];
    await this.loadRest(
      context,
      replaceTextures(target, material, asset, { ...drawingOptionsOf(options), wrap }),
      target,
    );
    if (warning)
      Logger.Warn(`${GLTF_EXTENSION}: "${target.name}" is converted only because you selected it by name. ${warning}`);
    onReport?.({ material: target, index, asset, wrap, warning });
  }

  private loadRest(context: string, material: IMaterial, target: Material): Promise<void> {
    this.passing.add(material);
    try {
      return this.loader.loadMaterialPropertiesAsync(context, material, target);
    } finally {
      this.passing.delete(material);
    }
  }
}

function definedOf<T extends object>(options: T): Partial<T> {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as Partial<T>;
}
