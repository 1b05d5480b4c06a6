// The attributes that only the noise reads.
#ifdef GABOR_COLOR
attribute color: vec4f;
#endif
#ifdef GABOR_CURVATURE
attribute gaborCurvature: f32;
#endif
#if defined(GABOR_PER_INSTANCE) && defined(INSTANCES) && (!defined(THIN_INSTANCES) || defined(GABOR_THIN_CODES))
attribute gaborInstance: f32;
#endif
