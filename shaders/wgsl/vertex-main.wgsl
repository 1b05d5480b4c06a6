// The end of a material's vertex shader, which has `uvUpdated` and `finalWorld`.
#ifdef GABOR_TEXCOORDS
vertexOutputs.vGaborUV = uvUpdated;
#endif
#ifdef GABOR_COLOR
vertexOutputs.vGaborColor = vertexInputs.color;
#endif
#ifdef GABOR_CURVATURE
vertexOutputs.vGaborCurvature = vertexInputs.gaborCurvature;
#endif
#ifdef GABOR_VOLUME
let gaborScaling = vec3f(length(finalWorld[0].xyz), length(finalWorld[1].xyz), length(finalWorld[2].xyz));
vertexOutputs.vGaborPosition = vertexInputs.position * gaborScaling;
#ifdef NORMAL
vertexOutputs.vGaborNormal = vertexInputs.normal / gaborScaling;
#else
vertexOutputs.vGaborNormal = vec3f(0.0);
#endif
#endif
