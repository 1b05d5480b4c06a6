// Declarations added to both shader stages of Babylon's other passes, such as shadow maps and depth, along with
// varyings.glsl. See src/babylon/passes.
varying highp vec3 vGaborWorld;
varying highp vec3 vGaborWorldNormal;
uniform highp vec3 gaborMesh;
uniform highp vec4 gaborEye;
uniform highp mat4 gaborView;
uniform highp float gaborAlpha;
uniform highp float gaborCutOff;
uniform highp vec3 gaborPlaceU;
uniform highp vec3 gaborPlaceV;
