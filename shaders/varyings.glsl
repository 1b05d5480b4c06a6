// The varyings that the noise needs besides the world position and normal. WebGPU allows 16 varyings of any width, and
// cascaded shadows use nine, so scalars are packed into vectors.
#ifdef GABOR_COORDINATES
varying highp vec4 vGaborCoordinates; // the UVs, the number that picks the instance's pattern, and the curvature
#endif
#ifdef GABOR_COLOR
varying highp vec4 vGaborColor;
#endif
#ifdef GABOR_OWN_SPACE
varying highp vec4 vGaborPosition; // the position in the mesh's local axes, and in w the instance's pattern number
#if defined(NORMAL) && !defined(GABOR_FLAT_OWN_NORMAL)
varying highp vec3 vGaborNormal;
#endif
#endif
