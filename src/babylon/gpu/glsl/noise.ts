import bands from "../../../../shaders/glsl/bands.glsl";
import field from "../../../../shaders/glsl/field.glsl";
import grid from "../../../../shaders/glsl/grid.glsl";
import kernels from "../../../../shaders/glsl/kernels.glsl";
import layer from "../../../../shaders/glsl/layer.glsl";
import mapping from "../../../../shaders/glsl/mapping.glsl";
import rings from "../../../../shaders/glsl/rings.glsl";
import tile from "../../../../shaders/glsl/tile.glsl";
import wavelets from "../../../../shaders/glsl/wavelets.glsl";
import waves from "../../../../shaders/glsl/waves.glsl";
import { NOISE_CONSTANTS } from "../noise-constants.js";
import { declareConstants, type OptionalPart } from "../source.js";

export const GLSL_NOISE: OptionalPart = {
  before: /* @__PURE__ */ declareConstants(NOISE_CONSTANTS, 0),
  after: /* @__PURE__ */ [field, grid, kernels, rings, wavelets, waves, tile, bands, mapping, layer].join(""),
};
