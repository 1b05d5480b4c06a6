// The vertex attributes that only the Gabor code needs, in addition to the material's own.
#ifdef GABOR_COLOR
attribute color: vec4f;
#endif
#ifdef GABOR_CURVATURE
attribute gaborCurvature: f32;
#endif
#if defined(GABOR_PER_INSTANCE) && defined(INSTANCES) && (!defined(THIN_INSTANCES) || defined(GABOR_THIN_CODES))
attribute gaborInstance: f32;
#endif
