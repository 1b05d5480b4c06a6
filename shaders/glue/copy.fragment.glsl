// Copies a texture texel for texel, so that the CPU can read what a shader sees of it.
precision highp float;
varying vec2 vUV;
uniform highp sampler2D source;
// Linear colours are encoded here, since eight bits would lose their dark tones.
uniform float exponent;

void main() {
  vec4 texel = texelFetch(source, ivec2(vUV * vec2(textureSize(source, 0))), 0);
  gl_FragColor = exponent == 1.0 ? texel : vec4(pow(max(texel.rgb, vec3(0.0)), vec3(exponent)), texel.a);
}
