// What a material's vertex shader hands to the noise, beside the world position and normal.
#ifdef GABOR_TEXCOORDS
varying vec2 vGaborUV;
#endif
#ifdef GABOR_COLOR
varying vec4 vGaborColor;
#endif
#ifdef GABOR_CURVATURE
varying float vGaborCurvature;
#endif
#ifdef GABOR_VOLUME
varying vec3 vGaborPosition;
varying vec3 vGaborNormal;
#endif
