import bands from "../../../../shaders/wgsl/bands.wgsl";
import field from "../../../../shaders/wgsl/field.wgsl";
import grid from "../../../../shaders/wgsl/grid.wgsl";
import kernels from "../../../../shaders/wgsl/kernels.wgsl";
import layer from "../../../../shaders/wgsl/layer.wgsl";
import mapping from "../../../../shaders/wgsl/mapping.wgsl";
import rings from "../../../../shaders/wgsl/rings.wgsl";
import tile from "../../../../shaders/wgsl/tile.wgsl";
import wavelets from "../../../../shaders/wgsl/wavelets.wgsl";
import waves from "../../../../shaders/wgsl/waves.wgsl";
import { NOISE_CONSTANTS } from "../noise-constants.js";
import { declareConstants, type OptionalPart } from "../source.js";

export const WGSL_NOISE: OptionalPart = {
  before: /* @__PURE__ */ declareConstants(NOISE_CONSTANTS, 1),
  after: /* @__PURE__ */ [field, grid, kernels, rings, wavelets, waves, tile, bands, mapping, layer].join(""),
};
