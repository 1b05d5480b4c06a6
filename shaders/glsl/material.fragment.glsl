// GaborMaterial. `gaborLight` points at the light; its w is the share of light that comes from all sides.
precision highp float;
varying vec3 vPositionW;
#ifdef NORMAL
varying vec3 vNormalW;
#endif
uniform vec4 gaborLight;
uniform float gaborAlpha;
GABOR_INSERT_DEFINITIONS

void main() {
GABOR_INSERT_MAIN
  float facing = max(0.0, dot(gaborTilt(gaborSurface.normal, gabor.slope), gaborLight.xyz));
  gl_FragColor = vec4(gabor.color * mix(facing, 1.0, gaborLight.w), gaborAlpha);
}
