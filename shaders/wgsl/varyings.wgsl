// What a material's vertex shader hands to the noise, beside the world position and normal.
#ifdef GABOR_TEXCOORDS
varying vGaborUV: vec2f;
#endif
#ifdef GABOR_COLOR
varying vGaborColor: vec4f;
#endif
#ifdef GABOR_CURVATURE
varying vGaborCurvature: f32;
#endif
#ifdef GABOR_OWN_SPACE
varying vGaborPosition: vec3f;
varying vGaborNormal: vec3f;
#endif
#if defined(INSTANCES) && defined(NORMAL)
varying vGaborFacing: vec3f;
#endif
#if defined(GABOR_PER_INSTANCE) && defined(INSTANCES)
varying vGaborInstance: f32;
#endif
