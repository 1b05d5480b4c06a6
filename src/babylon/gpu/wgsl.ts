import bands from "../../../shaders/wgsl/bands.wgsl";
import common from "../../../shaders/wgsl/common.wgsl";
import fragmentMain from "../../../shaders/wgsl/fragment-main.wgsl";
import kernels from "../../../shaders/wgsl/kernels.wgsl";
import layer from "../../../shaders/wgsl/layer.wgsl";
import mapping from "../../../shaders/wgsl/mapping.wgsl";
import noise from "../../../shaders/wgsl/noise.wgsl";
import rings from "../../../shaders/wgsl/rings.wgsl";
import tile from "../../../shaders/wgsl/tile.wgsl";
import vary from "../../../shaders/wgsl/vary.wgsl";
import varyings from "../../../shaders/wgsl/varyings.wgsl";
import vertexAttributes from "../../../shaders/wgsl/vertex-attributes.wgsl";
import vertexMain from "../../../shaders/wgsl/vertex-main.wgsl";
import wavelets from "../../../shaders/wgsl/wavelets.wgsl";
import waves from "../../../shaders/wgsl/waves.wgsl";

export const WGSL = {
  functions: common + kernels + rings + wavelets + waves + tile + bands + vary + mapping + layer + noise,
  vertexDefinitions: varyings + vertexAttributes,
  varyings,
  vertexMain,
  fragmentMain,
};
