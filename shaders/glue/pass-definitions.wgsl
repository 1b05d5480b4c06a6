// Declarations added to both shader stages of Babylon's other passes, such as shadow maps and depth, along with
// varyings.glsl. See src/babylon/passes.
varying vGaborWorld: vec3f;
varying vGaborWorldNormal: vec3f;
uniform gaborMesh: vec3f;
uniform gaborEye: vec4f;
uniform gaborView: mat4x4f;
uniform gaborAlpha: f32;
uniform gaborCutOff: f32;
uniform gaborPlaceU: vec3f;
uniform gaborPlaceV: vec3f;
