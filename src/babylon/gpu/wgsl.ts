import parameters from "../../../shaders/glue/parameters.wgsl";
import vertexAttributes from "../../../shaders/glue/vertex-attributes.wgsl";
import vertexMain from "../../../shaders/glue/vertex-main.wgsl";
import translated from "../../../shaders/parts.js?wgsl";
import type { ShaderParts } from "./source.js";

export const WGSL: ShaderParts = { language: 1, ...translated, parameters, vertexAttributes, vertexMain };
