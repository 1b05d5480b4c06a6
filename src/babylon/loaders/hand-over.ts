import {
  type ISceneLoaderPlugin,
  type ISceneLoaderPluginAsync,
  type ISceneLoaderPluginFactory,
  SceneLoader,
  type SceneLoaderPluginOptions,
} from "@babylonjs/core/Loading/sceneLoader.js";

type Plugin = ISceneLoaderPlugin | ISceneLoaderPluginAsync;

/** The scene loader plugin that would have handled a .json file if the Gabor loader were not registered. */
export interface OtherLoader {
  plugin: Plugin | ISceneLoaderPluginFactory;
  isBinary: boolean;
}

/** The members of a scene loader plugin that Babylon uses after the file has been read. */
const DELEGATED_MEMBERS = [
  "name",
  "rewriteRootURL",
  "importMesh",
  "load",
  "loadAssetContainer",
  "importMeshAsync",
  "loadAsync",
  "loadAssetContainerAsync",
];

/**
 * Makes the Gabor loader plugin delegate to another plugin for the rest of one load. This is needed because Babylon
 * picks a plugin before it has seen the file's contents.
 */
export async function handOver(
  ours: object,
  { plugin }: OtherLoader,
  options: SceneLoaderPluginOptions,
): Promise<Plugin> {
  const other = "createPlugin" in plugin ? await plugin.createPlugin(options) : plugin;
  SceneLoader.OnPluginActivatedObservable.notifyObservers(other);
  for (const name of DELEGATED_MEMBERS) {
    const member: unknown = Reflect.get(other, name);
    Reflect.set(ours, name, typeof member === "function" ? member.bind(other) : member);
  }
  return other;
}
