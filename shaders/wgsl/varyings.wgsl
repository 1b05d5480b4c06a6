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
#ifdef GABOR_VOLUME
varying vGaborPosition: vec3f;
varying vGaborNormal: vec3f;
#endif
