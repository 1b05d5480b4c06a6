// Copies a texture texel for texel, so that the CPU can read back the values that a shader would sample.
varying vUV: vec2f;
var source: texture_2d<f32>;
// The exponent that gamma-encodes linear colours, whose dark tones would be lost in eight bits. 1 copies unchanged.
uniform exponent: f32;

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let texel = textureLoad(source, vec2i(input.vUV * vec2f(textureDimensions(source, 0))), 0);
  let encoded = vec4f(pow(max(texel.rgb, vec3f(0.0)), vec3f(uniforms.exponent)), texel.a);
  fragmentOutputs.color = select(encoded, texel, uniforms.exponent == 1.0);
}
