// Appended to the vertex shader by GaborPlacementPlugin. Computes the noise's UVs by transforming the chosen UV set.
#ifdef GABOR_TEXCOORDS
var gaborSetUV = uvUpdated;
#if GABOR_UV_SET == 1 && defined(UV2)
gaborSetUV = uv2Updated;
#endif
#if GABOR_UV_SET == 2 && defined(UV3)
gaborSetUV = vertexInputs.uv3;
#endif
#if GABOR_UV_SET == 3 && defined(UV4)
gaborSetUV = vertexInputs.uv4;
#endif
#if GABOR_UV_SET == 4 && defined(UV5)
gaborSetUV = vertexInputs.uv5;
#endif
#if GABOR_UV_SET == 5 && defined(UV6)
gaborSetUV = vertexInputs.uv6;
#endif
let gaborPlacedUV = vec2f(dot(uniforms.gaborPlaceU, vec3f(gaborSetUV, 1.0)), dot(uniforms.gaborPlaceV, vec3f(gaborSetUV, 1.0)));
vertexOutputs.vGaborCoordinates = vec4f(gaborPlacedUV, vertexOutputs.vGaborCoordinates.zw);
#endif
