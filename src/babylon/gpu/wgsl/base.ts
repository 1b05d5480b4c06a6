import common from "../../../../shaders/wgsl/common.wgsl";
import continuation from "../../../../shaders/wgsl/continuation.wgsl";
import copies from "../../../../shaders/wgsl/copies.wgsl";
import scatter from "../../../../shaders/wgsl/scatter.wgsl";
import fragmentMain from "../../../../shaders/wgsl/fragment-main.wgsl";
import lattice from "../../../../shaders/wgsl/lattice.wgsl";
import noiseMaps from "../../../../shaders/wgsl/noise-maps.wgsl";
import noise from "../../../../shaders/wgsl/noise.wgsl";
import picks from "../../../../shaders/wgsl/picks.wgsl";
import planes from "../../../../shaders/wgsl/planes.wgsl";
import result from "../../../../shaders/wgsl/result.wgsl";
import world from "../../../../shaders/wgsl/world.wgsl";
import shapes from "../../../../shaders/wgsl/shapes.wgsl";
import vary from "../../../../shaders/wgsl/vary.wgsl";
import varyings from "../../../../shaders/wgsl/varyings.wgsl";
import vertexAttributes from "../../../../shaders/wgsl/vertex-attributes.wgsl";
import vertexMain from "../../../../shaders/wgsl/vertex-main.wgsl";
import type { ShaderParts } from "../source.js";

export const WGSL: ShaderParts = {
  language: 1,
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
