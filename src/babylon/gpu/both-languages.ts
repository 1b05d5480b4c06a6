import { GLSL } from "./glsl.js";
import type { Language, ShaderParts } from "./source.js";
import { WGSL } from "./wgsl.js";

/** For the classes that Babylon asks for their source at once. Plugins fetch one language, with `loadShaders`. */
export function partsIn(language: Language): ShaderParts {
  return language ? WGSL : GLSL;
}
