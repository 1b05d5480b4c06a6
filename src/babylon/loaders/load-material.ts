import { PBRMaterial, RegisterPbrMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.pure.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import type { GaborAsset } from "../../asset/types.js";
import { type GaborSource, loadGaborAsync, loadGaborAssetsAsync, type LoadGaborOptions } from "../../import/load.js";
import { LOAD_OPTION_NAMES } from "../../import/load-options.js";
import { pathOf, stemOf } from "../../import/read-source.js";
import { describeSet } from "../../import/sets/describe.js";
import type { GaborOptions } from "../options.js";
import { GaborMaterialPlugin } from "../plugin.js";
import { NoiseLayer } from "../properties.js";
import { surfaceFor } from "../surface-for.js";
import { unlisted } from "../unlisted.js";
import { readFile } from "./read-file.js";

/** The loaders' options: how an image is fitted, and how the material draws the result. */
export interface GaborLoaderOptions extends LoadGaborOptions, Omit<GaborOptions, "structure"> {}

/**
 * The loader options that are not drawing options: the options for loading and fitting, the glTF extension's options,
 * and Babylon's `enabled`.
 */
const OTHER_OPTIONS = [...LOAD_OPTION_NAMES, "convert", "accept", "onReport", "enabled"];

/**
 * Picks the drawing options out of a loader's options. A loader's `structure` controls both fitting and drawing:
 * `false` neither fits nor draws shapes, and `"auto"` draws them if the asset has any.
 */
export function drawingOptionsOf(
  options: Omit<GaborLoaderOptions, keyof LoadGaborOptions> & Pick<LoadGaborOptions, "structure">,
): GaborOptions {
  const own = Object.entries(options).filter(([name]) => !OTHER_OPTIONS.includes(name));
  return { ...Object.fromEntries(own), structure: options.structure === "auto" || options.structure };
}

/** The fraction of the progress bar that is given to the download. */
export const DOWNLOAD_SHARE = 0.1;

/**
 * Loads a source's asset through Babylon's file loading, and aborts if the scene is disposed. With `all`, returns an
 * asset for every material in the source.
 */
export async function loadForScene(
  source: GaborSource,
  scene: Scene,
  options: GaborLoaderOptions,
  all = false,
): Promise<GaborAsset[]> {
  const disposed = new AbortController();
  const abort = (): void => disposed.abort(new Error("The scene has been disposed"));
  const observer = scene.onDisposeObservable.add(abort);
  if (scene.isDisposed) abort();
  const signal = options.signal ? AbortSignal.any([options.signal, disposed.signal]) : disposed.signal;
  const report = (start: number, end: number) => (fraction: number) =>
    options.onProgress?.(fraction < 1 ? start + fraction * (end - start) : end);
  try {
    const reading = { offlineProvider: scene.offlineProvider, signal, onProgress: report(0, DOWNLOAD_SHARE) };
    const file = typeof source === "string" ? await readFile(source, reading) : source;
    const { onSet = (set) => describeSet(set).forEach((line) => Logger.Log(line)) } = options;
    const fit = { ...options, onSet, signal, onProgress: report(DOWNLOAD_SHARE, 1) };
    const assets = all ? await loadGaborAssetsAsync(file, fit) : [await loadGaborAsync(file, fit)];
    // Construct a layer only to validate the drawing options, before anything is added to the scene.
    new NoiseLayer(assets[0], drawingOptionsOf(options), { mode: "cached" });
    return assets;
  } finally {
    observer.remove();
  }
}

/** Returns a source's file name without its extension, such as "sand" for "textures/sand.gabor.json?v=2". */
export function nameOf(source: unknown): string | undefined {
  const path = pathOf(source);
  return path && stemOf(path).replace(/(.)\.gabor$/i, "$1");
}

/**
 * Creates a PBR material that shows all of an asset's maps. If `inScene` is false, the material is not added to the
 * scene.
 */
export function createMaterial(
  name: string,
  asset: GaborAsset,
  scene: Scene,
  options: GaborLoaderOptions,
  inScene = true,
): PBRMaterial {
  RegisterPbrMaterial();
  const create = (): PBRMaterial => Object.assign(new PBRMaterial(name, scene), surfaceFor(asset));
  const material = inScene ? create() : unlisted(scene, create);
  try {
    new GaborMaterialPlugin(material, { ...drawingOptionsOf(options), asset });
    return material;
  } catch (error) {
    material.dispose();
    throw error;
  }
}
