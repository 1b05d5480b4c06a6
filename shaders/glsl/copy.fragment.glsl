// Copies a texture texel for texel, so that the CPU can read what a shader sees of it.
precision highp float;
varying vec2 vUV;
uniform highp sampler2D source;

void main() {
  gl_FragColor = texelFetch(source, ivec2(vUV * vec2(textureSize(source, 0))), 0);
}
