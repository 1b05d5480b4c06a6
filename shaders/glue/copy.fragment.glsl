// Copies a texture texel for texel, so that the CPU can read back the values that a shader would sample.
precision highp float;
varying vec2 vUV;
uniform highp sampler2D source;
// The exponent that gamma-encodes linear colours, whose dark tones would be lost in eight bits. 1 copies unchanged.
uniform float exponent;

void main() {
  vec4 texel = texelFetch(source, ivec2(vUV * vec2(textureSize(source, 0))), 0);
  gl_FragColor = exponent == 1.0 ? texel : vec4(pow(max(texel.rgb, vec3(0.0)), vec3(exponent)), texel.a);
}
