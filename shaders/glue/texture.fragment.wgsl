// The fragment shader of GaborProceduralTexture. It draws the asset on a horizontal unit square.
varying vUV: vec2f;
GABOR_INSERT_DEFINITIONS

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let position = vec3f(input.vUV.x, 0.0, input.vUV.y);
  let up = vec3f(0.0, 1.0, 0.0);
  gaborShadePoint(input.vUV, position, up, position, up, vec4f(1.0), 0.0, vec4f(0.0));
  fragmentOutputs.color = vec4f(gaborColor, gaborOpacity());
}
