// Imports the shader source in both GLSL and WGSL, for classes that must give Babylon their source synchronously and so
// cannot fetch one language on demand.
import { noiseCode } from "./build/layer-plan.js";
import { NOISE_CODE } from "./build/noise-code.js";
import { GLSL } from "./glsl.js";
import type { Language, ShaderParts } from "./source.js";
import { WGSL } from "./wgsl.js";

/**
 * Returns the shader source in the given language. Also marks the lazily imported `noiseCode` module as loaded, so that
 * the caller can draw noise that needs no cached tile (direct mode) without waiting for an import.
 */
export function partsIn(language: Language): ShaderParts {
  noiseCode.value = NOISE_CODE;
  return language ? WGSL : GLSL;
}
