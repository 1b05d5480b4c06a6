// Imports the shader source in both GLSL and WGSL, for classes that must give Babylon their source synchronously and so
// cannot fetch one language on demand.
import { noiseCode } from "./build/layer-plan.js";
import { NOISE_CODE } from "./build/noise-code.js";
import { GLSL } from "./glsl.js";
import type { Language, ShaderParts } from "./source.js";
import { WGSL } from "./wgsl.js";

/**
 * Returns the shader source in the given language. Also installs the code that builds noise plans, so that the caller
 * can draw in direct mode without waiting for a download.
 */
export function partsIn(language: Language): ShaderParts {
  noiseCode.value = NOISE_CODE;
  return language ? WGSL : GLSL;
}
