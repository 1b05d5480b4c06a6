import {
  GetRegisteredSceneLoaderPluginMetadata,
  type ISceneLoaderPluginExtensions,
  RegisterSceneLoaderPlugin,
  SceneLoader,
} from "@babylonjs/core/Loading/sceneLoader.js";
import type { OtherLoader } from "./hand-over.js";
import { isAssetText } from "./recognize.js";
import { GaborScenePlugin, PLUGIN_NAME } from "./scene-plugin.js";

const IMAGE_TYPES: Record<string, string> = {
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".webp": "image/webp",
  ".avif": "image/avif",
  ".gif": "image/gif",
  ".bmp": "image/bmp",
  ".tga": "image/x-tga",
  ".tif": "image/tiff",
  ".tiff": "image/tiff",
  ".exr": "image/x-exr",
  ".zip": "application/zip",
};

let imagesHidden = false;

/**
 * Registers the scene loader plugin for .json, because Babylon sees only the last extension of ".gabor.json", and for
 * the image types that have no loader yet.
 */
export function registerSceneLoader(): void {
  const other = loaderOf(".json");
  if (other?.plugin.name === PLUGIN_NAME) return;
  const extensions: Record<string, ISceneLoaderPluginExtensions[string]> = {
    ".json": { isBinary: true },
    ".gabor.json": { isBinary: true },
  };
  for (const [extension, mimeType] of Object.entries(IMAGE_TYPES))
    if ((loaderOf(extension)?.plugin.name ?? PLUGIN_NAME) === PLUGIN_NAME)
      extensions[extension] = { isBinary: true, mimeType };
  RegisterSceneLoaderPlugin({
    name: PLUGIN_NAME,
    extensions,
    canDirectLoad: (url) => url.startsWith("data:image/") || (url.startsWith("data:") && isAssetText(url.slice(5))),
    createPlugin: (options) => new GaborScenePlugin(options, () => other ?? loaderOf(".babylon")),
  });
  hideImagesFromFilesInput();
}

function loaderOf(extension: string): OtherLoader | undefined {
  const registered = GetRegisteredSceneLoaderPluginMetadata().flatMap(({ extensions }) => extensions);
  const entry = registered.find((candidate) => candidate.extension === extension);
  return entry && { plugin: SceneLoader.GetPluginForExtension(extension)!, isBinary: entry.isBinary };
}

/**
 * Hides the image extensions from Babylon's `FilesInput`. `FilesInput` opens the last dropped file that has a loader,
 * so it would otherwise often open one of a model's textures instead of the model.
 */
function hideImagesFromFilesInput(): void {
  if (imagesHidden) return;
  imagesHidden = true;
  const isAvailable = SceneLoader.IsPluginForExtensionAvailable;
  SceneLoader.IsPluginForExtensionAvailable = (extension) =>
    isAvailable(extension) && !(extension in IMAGE_TYPES && loaderOf(extension)?.plugin.name === PLUGIN_NAME);
}
