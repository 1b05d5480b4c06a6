import glslRules from "../../../shaders/glsl/rules.glsl";
import glsl from "../../../shaders/glsl/terrain.glsl";
import wgslRules from "../../../shaders/wgsl/rules.wgsl";
import wgsl from "../../../shaders/wgsl/terrain.wgsl";
import { declareConstants, type Language } from "../gpu/source.js";
import { BORDERS } from "./borders.js";

/** What a terrain adds to the noise's functions. */
export function terrainFunctions(language: Language): string {
  return `\n${declareConstants({ float: BORDERS }, language)}${language ? wgslRules + wgsl : glslRules + glsl}`;
}
