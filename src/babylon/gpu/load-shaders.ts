import { Logger } from "@babylonjs/core/Misc/logger.js";
import type { Language, ShaderParts } from "./source.js";

/** By language, once they are there. */
export const loadedShaders: (ShaderParts | undefined)[] = [];

/** Fetches the source in one language, as Babylon's own materials do, so that a game downloads only that. */
export function loadShaders(language: Language): void {
  (language ? import("./wgsl.js").then(({ WGSL }) => WGSL) : import("./glsl.js").then(({ GLSL }) => GLSL)).then(
    (parts) => (loadedShaders[language] = parts),
    (error) => Logger.Error(`The shaders of babylon-gabor could not be loaded: ${error}`),
  );
}
