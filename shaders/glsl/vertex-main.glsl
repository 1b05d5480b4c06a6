// The end of a material's vertex shader, which has `uvUpdated` and `finalWorld`.
#ifdef GABOR_TEXCOORDS
vGaborUV = uvUpdated;
#endif
#ifdef GABOR_COLOR
vGaborColor = color;
#endif
#ifdef GABOR_CURVATURE
vGaborCurvature = gaborCurvature;
#endif
#ifdef GABOR_VOLUME
vec3 gaborScaling = vec3(length(finalWorld[0].xyz), length(finalWorld[1].xyz), length(finalWorld[2].xyz));
vGaborPosition = position * gaborScaling;
#ifdef NORMAL
vGaborNormal = normal / gaborScaling;
#else
vGaborNormal = vec3(0.0);
#endif
#endif
