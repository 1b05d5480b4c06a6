// Appended to the vertex shader of a pass such as a shadow map, before vertex-main.wgsl. The position excludes a
// shadow's normal bias.
vertexOutputs.vGaborWorld = (finalWorld * vec4f(positionUpdated, 1.0)).xyz;
vertexOutputs.vGaborWorldNormal = vec3f(0.0);
#ifdef GABOR_NORMALS
let gaborAxes = mat3x3f(finalWorld[0].xyz, finalWorld[1].xyz, finalWorld[2].xyz);
let gaborSquares = vec3f(dot(gaborAxes[0], gaborAxes[0]), dot(gaborAxes[1], gaborAxes[1]), dot(gaborAxes[2], gaborAxes[2]));
vertexOutputs.vGaborWorldNormal = normalize(gaborAxes * (vertexInputs.normal / gaborSquares));
#endif
var gaborUV = vec3f(0.0, 0.0, 1.0);
#ifdef GABOR_UV_SET
gaborUV = vec3f(vertexInputs.GABOR_INSERT_UV, 1.0);
#endif
let uvUpdated = vec2f(dot(uniforms.gaborPlaceU, gaborUV), dot(uniforms.gaborPlaceV, gaborUV));
