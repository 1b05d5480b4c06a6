import { fetchModule } from "../../threads/fetch-module.js";
import type { Language, ShaderParts } from "./source.js";

/** By language, once they are there. */
export const loadedShaders: (ShaderParts | undefined)[] = [];
const loading: (Promise<void> | undefined)[] = [];

/**
 * Fetches the source in one language, as Babylon's own materials do, so that a game downloads only that.
 * After a failure, the next call tries again.
 */
export function loadShaders(language: Language): Promise<void> {
  const fetchParts = (): Promise<ShaderParts> =>
    language ? fetchModule(() => import("./wgsl.js"), "WGSL") : fetchModule(() => import("./glsl.js"), "GLSL");
  return (loading[language] ??= fetchParts().then(
    (parts) => void (loadedShaders[language] = parts),
    (cause: Error) => {
      loading[language] = undefined;
      throw new Error(`The shaders of babylon-gabor could not be loaded: ${cause.message}`, { cause });
    },
  ));
}
