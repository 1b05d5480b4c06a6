import {
  type ISceneLoaderPlugin,
  type ISceneLoaderPluginAsync,
  type ISceneLoaderPluginFactory,
  SceneLoader,
  type SceneLoaderPluginOptions,
} from "@babylonjs/core/Loading/sceneLoader.js";

type Plugin = ISceneLoaderPlugin | ISceneLoaderPluginAsync;

/** The loader that a .json file would have gone to without ours. */
export interface OtherLoader {
  plugin: Plugin | ISceneLoaderPluginFactory;
  isBinary: boolean;
}

/** What Babylon asks of a plugin once the file has been read. */
const LATER_MEMBERS = [
  "name",
  "rewriteRootURL",
  "importMesh",
  "load",
  "loadAssetContainer",
  "importMeshAsync",
  "loadAsync",
  "loadAssetContainerAsync",
];

/** Makes our plugin stand for another for the rest of one load: Babylon picks a plugin before it sees the file. */
export async function handOver(
  ours: object,
  { plugin }: OtherLoader,
  options: SceneLoaderPluginOptions,
): Promise<Plugin> {
  const other = "createPlugin" in plugin ? await plugin.createPlugin(options) : plugin;
  SceneLoader.OnPluginActivatedObservable.notifyObservers(other);
  for (const name of LATER_MEMBERS) {
    const member: unknown = Reflect.get(other, name);
    Reflect.set(ours, name, typeof member === "function" ? member.bind(other) : member);
  }
  return other;
}
