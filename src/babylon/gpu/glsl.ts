import parameters from "../../../shaders/glue/parameters.glsl";
import vertexAttributes from "../../../shaders/glue/vertex-attributes.glsl";
import vertexMain from "../../../shaders/glue/vertex-main.glsl";
import translated from "../../../shaders/parts.js?glsl";
import type { ShaderParts } from "./source.js";

export const GLSL: ShaderParts = { language: 0, ...translated, parameters, vertexAttributes, vertexMain };
