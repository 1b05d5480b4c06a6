import common from "../../../../shaders/glsl/common.glsl";
import continuation from "../../../../shaders/glsl/continuation.glsl";
import copies from "../../../../shaders/glsl/copies.glsl";
import scatter from "../../../../shaders/glsl/scatter.glsl";
import fragmentMain from "../../../../shaders/glsl/fragment-main.glsl";
import lattice from "../../../../shaders/glsl/lattice.glsl";
import noiseMaps from "../../../../shaders/glsl/noise-maps.glsl";
import noise from "../../../../shaders/glsl/noise.glsl";
import picks from "../../../../shaders/glsl/picks.glsl";
import planes from "../../../../shaders/glsl/planes.glsl";
import result from "../../../../shaders/glsl/result.glsl";
import world from "../../../../shaders/glsl/world.glsl";
import shapes from "../../../../shaders/glsl/shapes.glsl";
import vary from "../../../../shaders/glsl/vary.glsl";
import varyings from "../../../../shaders/glsl/varyings.glsl";
import vertexAttributes from "../../../../shaders/glsl/vertex-attributes.glsl";
import vertexMain from "../../../../shaders/glsl/vertex-main.glsl";
import type { ShaderParts } from "../source.js";

export const GLSL: ShaderParts = {
  language: 0,
  common,
  functions: [
    lattice,
    noiseMaps,
    picks,
    planes,
    world,
    vary,
    result,
    continuation,
    copies,
    scatter,
    shapes,
    noise,
  ].join(""),
  vertexDefinitions: varyings + vertexAttributes,
  varyings,
  vertexMain,
  fragmentMain,
};
