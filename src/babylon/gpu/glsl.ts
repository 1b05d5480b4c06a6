import bands from "../../../shaders/glsl/bands.glsl";
import common from "../../../shaders/glsl/common.glsl";
import continuation from "../../../shaders/glsl/continuation.glsl";
import copies from "../../../shaders/glsl/copies.glsl";
import courses from "../../../shaders/glsl/courses.glsl";
import scatter from "../../../shaders/glsl/scatter.glsl";
import extras from "../../../shaders/glsl/extras.glsl";
import fragmentMain from "../../../shaders/glsl/fragment-main.glsl";
import grid from "../../../shaders/glsl/grid.glsl";
import kernels from "../../../shaders/glsl/kernels.glsl";
import lattice from "../../../shaders/glsl/lattice.glsl";
import layer from "../../../shaders/glsl/layer.glsl";
import mapping from "../../../shaders/glsl/mapping.glsl";
import noiseMaps from "../../../shaders/glsl/noise-maps.glsl";
import noise from "../../../shaders/glsl/noise.glsl";
import picks from "../../../shaders/glsl/picks.glsl";
import planes from "../../../shaders/glsl/planes.glsl";
import result from "../../../shaders/glsl/result.glsl";
import rings from "../../../shaders/glsl/rings.glsl";
import seams from "../../../shaders/glsl/seams.glsl";
import world from "../../../shaders/glsl/world.glsl";
import shapes from "../../../shaders/glsl/shapes.glsl";
import tile from "../../../shaders/glsl/tile.glsl";
import vary from "../../../shaders/glsl/vary.glsl";
import varyings from "../../../shaders/glsl/varyings.glsl";
import vertexAttributes from "../../../shaders/glsl/vertex-attributes.glsl";
import vertexMain from "../../../shaders/glsl/vertex-main.glsl";
import voxels from "../../../shaders/glsl/voxels.glsl";
import wavelets from "../../../shaders/glsl/wavelets.glsl";
import waves from "../../../shaders/glsl/waves.glsl";
import type { ShaderParts } from "./source.js";

export const GLSL: ShaderParts = {
  language: 0,
  common,
  functions: [
    lattice,
    noiseMaps,
    picks,
    planes,
    seams,
    world,
    voxels,
    vary,
    result,
    extras,
    grid,
    kernels,
    rings,
    wavelets,
    waves,
    tile,
    bands,
    mapping,
    layer,
    copies,
    scatter,
    courses,
    shapes,
    continuation,
    noise,
  ].join(""),
  vertexDefinitions: varyings + vertexAttributes,
  varyings,
  vertexMain,
  fragmentMain,
};
