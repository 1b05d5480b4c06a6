import bands from "../../../shaders/wgsl/bands.wgsl";
import common from "../../../shaders/wgsl/common.wgsl";
import continuation from "../../../shaders/wgsl/continuation.wgsl";
import copies from "../../../shaders/wgsl/copies.wgsl";
import courses from "../../../shaders/wgsl/courses.wgsl";
import scatter from "../../../shaders/wgsl/scatter.wgsl";
import extras from "../../../shaders/wgsl/extras.wgsl";
import fragmentMain from "../../../shaders/wgsl/fragment-main.wgsl";
import grid from "../../../shaders/wgsl/grid.wgsl";
import kernels from "../../../shaders/wgsl/kernels.wgsl";
import lattice from "../../../shaders/wgsl/lattice.wgsl";
import layer from "../../../shaders/wgsl/layer.wgsl";
import mapping from "../../../shaders/wgsl/mapping.wgsl";
import noiseMaps from "../../../shaders/wgsl/noise-maps.wgsl";
import noise from "../../../shaders/wgsl/noise.wgsl";
import picks from "../../../shaders/wgsl/picks.wgsl";
import planes from "../../../shaders/wgsl/planes.wgsl";
import result from "../../../shaders/wgsl/result.wgsl";
import rings from "../../../shaders/wgsl/rings.wgsl";
import seams from "../../../shaders/wgsl/seams.wgsl";
import world from "../../../shaders/wgsl/world.wgsl";
import shapes from "../../../shaders/wgsl/shapes.wgsl";
import tile from "../../../shaders/wgsl/tile.wgsl";
import vary from "../../../shaders/wgsl/vary.wgsl";
import varyings from "../../../shaders/wgsl/varyings.wgsl";
import vertexAttributes from "../../../shaders/wgsl/vertex-attributes.wgsl";
import vertexMain from "../../../shaders/wgsl/vertex-main.wgsl";
import voxels from "../../../shaders/wgsl/voxels.wgsl";
import wavelets from "../../../shaders/wgsl/wavelets.wgsl";
import waves from "../../../shaders/wgsl/waves.wgsl";
import type { ShaderParts } from "./source.js";

export const WGSL: ShaderParts = {
  language: 1,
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
