// Copies a texture texel for texel, so that the CPU can read what a shader sees of it.
varying vUV: vec2f;
var source: texture_2d<f32>;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  fragmentOutputs.color = textureLoad(source, vec2i(input.vUV * vec2f(textureDimensions(source, 0))), 0);
}
