// The fragment shader of GaborProceduralTexture. It draws the asset on a horizontal unit square.
precision highp float;
varying vec2 vUV;
GABOR_INSERT_DEFINITIONS

void main() {
  vec3 position = vec3(vUV.x, 0.0, vUV.y);
  vec3 up = vec3(0.0, 1.0, 0.0);
  gaborShadePoint(vUV, position, up, position, up, vec4(1.0), 0.0, vec4(0.0));
  gl_FragColor = vec4(gaborColor, gaborOpacity());
}
