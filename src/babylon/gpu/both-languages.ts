// For the classes that Babylon asks for their source at once, and that so cannot fetch one language on demand.
import { GLSL } from "./glsl.js";
import { WGSL } from "./wgsl.js";

/** By language. */
export const BOTH_LANGUAGES = [GLSL, WGSL];
