import bands from "../../../shaders/glsl/bands.glsl";
import common from "../../../shaders/glsl/common.glsl";
import fragmentMain from "../../../shaders/glsl/fragment-main.glsl";
import kernels from "../../../shaders/glsl/kernels.glsl";
import layer from "../../../shaders/glsl/layer.glsl";
import mapping from "../../../shaders/glsl/mapping.glsl";
import noise from "../../../shaders/glsl/noise.glsl";
import rings from "../../../shaders/glsl/rings.glsl";
import tile from "../../../shaders/glsl/tile.glsl";
import vary from "../../../shaders/glsl/vary.glsl";
import varyings from "../../../shaders/glsl/varyings.glsl";
import vertexAttributes from "../../../shaders/glsl/vertex-attributes.glsl";
import vertexMain from "../../../shaders/glsl/vertex-main.glsl";
import wavelets from "../../../shaders/glsl/wavelets.glsl";
import waves from "../../../shaders/glsl/waves.glsl";

export const GLSL = {
  functions: common + kernels + rings + wavelets + waves + tile + bands + vary + mapping + layer + noise,
  vertexDefinitions: varyings + vertexAttributes,
  varyings,
  vertexMain,
  fragmentMain,
};
