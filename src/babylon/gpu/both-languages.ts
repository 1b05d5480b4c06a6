// For the classes that Babylon asks for their source at once, and that so cannot fetch one language on demand.
import { noiseCode } from "./build/layer-plan.js";
import { NOISE_CODE } from "./build/noise-code.js";
import { GLSL } from "./glsl.js";
import type { Language, ShaderParts } from "./source.js";
import { WGSL } from "./wgsl.js";

/** Those classes also bring the code that plans noise, so that they draw in direct mode without waiting for a download. */
export function partsIn(language: Language): ShaderParts {
  noiseCode.value = NOISE_CODE;
  return language ? WGSL : GLSL;
}
