import { AssetContainer } from "@babylonjs/core/assetContainer.js";
import type {
  ISceneLoaderAsyncResult,
  ISceneLoaderPluginAsync,
  ISceneLoaderProgressEvent,
  SceneLoaderPluginOptions,
} from "@babylonjs/core/Loading/sceneLoader.js";
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import { CreateGround } from "@babylonjs/core/Meshes/Builders/groundBuilder.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { LIMITS } from "../../asset/limits.js";
import { pathOf } from "../../import/read-source.js";
import { loadMaterialFile } from "../material-file/load.js";
import { handOver, type OtherLoader } from "./hand-over.js";
import { createMaterial, DOWNLOAD_SHARE, type GaborLoaderOptions, loadForScene, nameOf } from "./load-material.js";
import { readFile } from "./read-file.js";
import { holdsAsset, holdsMaterial, isAssetText } from "./recognize.js";

declare module "@babylonjs/core/Loading/sceneLoader.js" {
  interface SceneLoaderPluginOptions {
    /** The options for loading a .gabor.json or an image. They take effect after `registerGaborLoaders()`. */
    gabor: Partial<GaborLoaderOptions>;
  }
}

export const PLUGIN_NAME = "gabor";

/** The `total` of progress events. They count steps and not bytes, because most of the time goes to the fit. */
const PROGRESS_STEPS = 1000;

type OnProgress = (event: ISceneLoaderProgressEvent) => void;
type LoadFileArguments = Parameters<NonNullable<ISceneLoaderPluginAsync["loadFile"]>>;
/**
 * The result of reading a file. A read error is passed on as data and thrown later by `loadMaterials`, because Babylon
 * keeps the message of an error thrown at that stage.
 */
type Data = { file: Blob } | { error: unknown };

/** The scene loader plugin for a .gabor.json or an image. Each load gets a new instance. */
export class GaborScenePlugin implements ISceneLoaderPluginAsync {
  readonly name = PLUGIN_NAME;
  readonly extensions = ".gabor.json";
  private readonly options: GaborLoaderOptions;

  constructor(
    private readonly allOptions: SceneLoaderPluginOptions,
    private readonly otherLoader: () => OtherLoader | undefined,
  ) {
    this.options = allOptions.gabor ?? {};
  }

  loadFile(...request: LoadFileArguments): null {
    const [, , , onSuccess] = request;
    this.read(request).catch((error) => onSuccess({ error }));
    return null;
  }

  /** Loads a `data:` URL that is not in base64. Babylon passes the text after the colon. */
  async directLoad(scene: Scene, text: string): Promise<unknown> {
    const isText = text.trimStart().startsWith("{");
    const loader = isText && !isAssetText(text) && this.otherLoader();
    if (!loader) return { file: isText ? new Blob([text]) : await readFile(`data:${text}`) };
    const other = await handOver(this, loader, this.allOptions);
    return other.directLoad ? other.directLoad(scene, text) : text;
  }

  async loadAsync(scene: Scene, data: Data, _rootUrl: string, onProgress?: OnProgress): Promise<void> {
    await this.loadMaterials(scene, data, onProgress);
  }

  async loadAssetContainerAsync(
    scene: Scene,
    data: Data,
    _rootUrl: string,
    onProgress?: OnProgress,
  ): Promise<AssetContainer> {
    const materials = await this.loadMaterials(scene, data, onProgress, false);
    const container = new AssetContainer(scene);
    container.materials.push(...materials);
    container.textures.push(
      ...materials
        .flatMap((material) => material.getActiveTextures())
        .filter((texture) => !scene.textures.includes(texture)),
    );
    for (const part of [...materials, ...container.textures]) part._parentContainer = container;
    return container;
  }

  /**
   * Loads the materials, and puts each on a unit square, side by side, since the result of `importMeshAsync` can list
   * meshes but not materials.
   */
  async importMeshAsync(
    _names: unknown,
    scene: Scene,
    data: Data,
    _rootUrl: string,
    onProgress?: OnProgress,
  ): Promise<ISceneLoaderAsyncResult> {
    const materials = await this.loadMaterials(scene, data, onProgress);
    const meshes = materials.map((material) => Object.assign(CreateGround(material.name, {}, scene), { material }));
    meshes.forEach((mesh, index) => (mesh.position.x = index));
    const none = { particleSystems: [], skeletons: [], animationGroups: [], transformNodes: [], lights: [] };
    return { meshes, geometries: meshes.map((mesh) => mesh.geometry!), spriteManagers: [], ...none };
  }

  private async read([scene, source, rootUrl, onSuccess, onProgress, , ...rest]: LoadFileArguments): Promise<void> {
    const file = await readFile(source, {
      offlineProvider: scene.offlineProvider,
      signal: this.options.signal,
      onProgress: (fraction) => this.report(DOWNLOAD_SHARE * fraction, onProgress),
    });
    const loader = (await isForeignJson(file)) && this.otherLoader();
    if (!loader) return onSuccess({ file });
    const data = await (loader.isBinary ? file.arrayBuffer() : file.text());
    const other = await handOver(this, loader, this.allOptions);
    if (other.loadFile) other.loadFile(scene, source, rootUrl, onSuccess, onProgress, loader.isBinary, ...rest);
    else onSuccess(data);
  }

  private async loadMaterials(scene: Scene, data: Data, onProgress?: OnProgress, inScene = true): Promise<Material[]> {
    if ("error" in data) throw data.error;
    if (await isMaterialFile(data.file)) return [await loadMaterialFile(data.file, scene, inScene)];
    const options = { ...this.options, onProgress: (fraction: number) => this.report(fraction, onProgress) };
    const assets = await loadForScene(data.file, scene, options, true);
    const fileName = /\.zip$/i.test(pathOf(data.file) ?? "") ? undefined : nameOf(data.file);
    return assets.map((asset) =>
      createMaterial(options.name ?? fileName ?? asset.name ?? "Gabor", asset, scene, options, inScene),
    );
  }

  private report(fraction: number, onProgress?: OnProgress): void {
    onProgress?.({ lengthComputable: true, loaded: Math.floor(fraction * PROGRESS_STEPS), total: PROGRESS_STEPS });
    this.options.onProgress?.(fraction);
  }
}

async function isMaterialFile(file: Blob): Promise<boolean> {
  return /\.gabor-material\.json$/i.test(pathOf(file) ?? "") || holdsMaterial(file);
}

/**
 * Whether a file is JSON for another loader: neither its name nor its contents mark it as a Gabor file. The contents
 * are checked too, because bundlers and downloads rename files.
 */
async function isForeignJson(file: Blob): Promise<boolean> {
  const path = pathOf(file) ?? "";
  if (/\.gabor\.json$/i.test(path) || (await isMaterialFile(file))) return false;
  const isJson = /\.json$/i.test(path) || /^\s*\{/.test(await file.slice(0, 64).text());
  return isJson && !holdsAsset(await file.slice(0, LIMITS.assetBytes + 1).arrayBuffer());
}
