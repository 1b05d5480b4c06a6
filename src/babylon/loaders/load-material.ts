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

/** How an image is fitted, and how the material draws the result. */
export interface GaborLoaderOptions extends LoadGaborOptions, Omit<GaborOptions, "structure"> {}

/** Those of loading and of the glTF extension, and Babylon's own for any loader. */
const OTHER_OPTIONS = [...LOAD_OPTION_NAMES, "convert", "accept", "onReport", "enabled"];

/** A loader's `structure` is for both: `false` neither fits nor draws shapes, and `"auto"` draws those that there are. */
export function drawingOptionsOf(
  options: Omit<GaborLoaderOptions, keyof LoadGaborOptions> & Pick<LoadGaborOptions, "structure">,
): GaborOptions {
  const own = Object.entries(options).filter(([name]) => !OTHER_OPTIONS.includes(name));
  return { ...Object.fromEntries(own), structure: options.structure === "auto" || options.structure };
}

/** The share of the progress that goes to the download. */
export const DOWNLOAD_SHARE = 0.1;

/** Fetches through Babylon, and gives up when the scene is disposed. With `all`, each material of a download. */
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
    // Throws for a wrong drawing option, before anything is added to the scene.
    new NoiseLayer(assets[0], drawingOptionsOf(options), { mode: "cached" });
    return assets;
  } finally {
    observer.remove();
  }
}

/** "sand" for "textures/sand.gabor.json?v=2". */
export function nameOf(source: unknown): string | undefined {
  const path = pathOf(source);
  return path && stemOf(path).replace(/(.)\.gabor$/i, "$1");
}

/** A PBR material that shows all the maps of the asset. Unless `inScene`, the scene does not list it. */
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
