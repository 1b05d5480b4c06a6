// What a material's vertex shader hands to the noise, beside the world position and normal. WebGPU allows 16 such
// variables whatever their width, and cascaded shadows take nine, so scalars share vectors.
#ifdef GABOR_COORDINATES
varying highp vec4 vGaborCoordinates; // the UVs, the instance's code, and the curvature
#endif
#ifdef GABOR_COLOR
varying highp vec4 vGaborColor;
#endif
#ifdef GABOR_OWN_SPACE
varying highp vec4 vGaborPosition; // in the mesh's own axes, and the instance's code again
#if defined(NORMAL) && !defined(GABOR_FLAT_OWN_NORMAL)
varying highp vec3 vGaborNormal;
#endif
#endif
