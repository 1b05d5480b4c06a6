// Appended to the vertex shader by GaborPlacementPlugin. Computes the noise's UVs by transforming the chosen UV set.
#ifdef GABOR_TEXCOORDS
vec2 gaborSetUV = uvUpdated;
#if GABOR_UV_SET == 1 && defined(UV2)
gaborSetUV = uv2Updated;
#endif
#if GABOR_UV_SET == 2 && defined(UV3)
gaborSetUV = uv3;
#endif
#if GABOR_UV_SET == 3 && defined(UV4)
gaborSetUV = uv4;
#endif
#if GABOR_UV_SET == 4 && defined(UV5)
gaborSetUV = uv5;
#endif
#if GABOR_UV_SET == 5 && defined(UV6)
gaborSetUV = uv6;
#endif
vGaborCoordinates.xy = vec2(dot(gaborPlaceU, vec3(gaborSetUV, 1.0)), dot(gaborPlaceV, vec3(gaborSetUV, 1.0)));
#endif
