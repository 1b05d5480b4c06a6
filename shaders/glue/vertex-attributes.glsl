// The vertex attributes that only the Gabor code needs, in addition to the material's own.
#ifdef GABOR_COLOR
attribute vec4 color;
#endif
#ifdef GABOR_CURVATURE
attribute float gaborCurvature;
#endif
#if defined(GABOR_PER_INSTANCE) && defined(INSTANCES) && (!defined(THIN_INSTANCES) || defined(GABOR_THIN_CODES))
attribute float gaborInstance;
#endif
