import { noiseCode } from "./build/layer-plan.js";
import { NOISE_CODE } from "./build/noise-code.js";
import { GLSL } from "./glsl/base.js";
import { GLSL_RARE } from "./glsl/rare.js";
import { GLSL_NOISE } from "./glsl/noise.js";
import { type Language, type ShaderParts, withParts } from "./source.js";
import { WGSL } from "./wgsl/base.js";
import { WGSL_RARE } from "./wgsl/rare.js";
import { WGSL_NOISE } from "./wgsl/noise.js";

/**
 * For the classes that Babylon asks for their source at once. They bring along all that plugins fetch on demand, so after
 * this call a table of noise is built without waiting too.
 */
export function partsIn(language: Language): ShaderParts {
  noiseCode.value = NOISE_CODE;
  return language ? withParts(WGSL, [WGSL_NOISE, WGSL_RARE]) : withParts(GLSL, [GLSL_NOISE, GLSL_RARE]);
}
