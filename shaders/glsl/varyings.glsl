// What a material's vertex shader hands to the noise, beside the world position and normal.
#ifdef GABOR_TEXCOORDS
varying highp vec2 vGaborUV;
#endif
#ifdef GABOR_COLOR
varying highp vec4 vGaborColor;
#endif
#ifdef GABOR_CURVATURE
varying highp float vGaborCurvature;
#endif
#ifdef GABOR_OWN_SPACE
varying highp vec3 vGaborPosition;
varying highp vec3 vGaborNormal;
#endif
#if defined(INSTANCES) && defined(NORMAL)
varying highp vec3 vGaborFacing;
#endif
#if defined(GABOR_PER_INSTANCE) && defined(INSTANCES)
varying highp float vGaborInstance;
#endif
