// GaborProceduralTexture: level ground, one unit square.
precision highp float;
varying vec2 vUV;
GABOR_INSERT_DEFINITIONS

void main() {
  gl_FragColor = vec4(gaborNoise(gaborInput(vUV, vec3(vUV.x, 0.0, vUV.y), vec3(0.0, 1.0, 0.0))).color, 1.0);
}
