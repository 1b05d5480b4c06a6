// Appended to the vertex shader of a pass such as a shadow map, before vertex-main.glsl. The position excludes a
// shadow's normal bias.
vGaborWorld = (finalWorld * vec4(positionUpdated, 1.0)).xyz;
vGaborWorldNormal = vec3(0.0);
#ifdef GABOR_NORMALS
mat3 gaborAxes = mat3(finalWorld);
vec3 gaborSquares = vec3(dot(gaborAxes[0], gaborAxes[0]), dot(gaborAxes[1], gaborAxes[1]), dot(gaborAxes[2], gaborAxes[2]));
vGaborWorldNormal = normalize(gaborAxes * (normal / gaborSquares));
#endif
vec3 gaborUV = vec3(0.0, 0.0, 1.0);
#ifdef GABOR_UV_SET
gaborUV.xy = GABOR_INSERT_UV;
#endif
vec2 uvUpdated = vec2(dot(gaborPlaceU, gaborUV), dot(gaborPlaceV, gaborUV));
