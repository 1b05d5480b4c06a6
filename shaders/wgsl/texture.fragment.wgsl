// GaborProceduralTexture: level ground, one unit square.
varying vUV: vec2f;
GABOR_INSERT_DEFINITIONS

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let uv = input.vUV;
  fragmentOutputs.color = vec4f(gaborNoise(gaborInput(uv, vec3f(uv.x, 0.0, uv.y), vec3f(0.0, 1.0, 0.0))).color, 1.0);
}
