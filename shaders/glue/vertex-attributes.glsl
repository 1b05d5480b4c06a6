// The attributes that only the noise reads.
#ifdef GABOR_COLOR
attribute vec4 color;
#endif
#ifdef GABOR_CURVATURE
attribute float gaborCurvature;
#endif
#if defined(GABOR_PER_INSTANCE) && defined(INSTANCES) && (!defined(THIN_INSTANCES) || defined(GABOR_THIN_CODES))
attribute float gaborInstance;
#endif
