// The attributes that only the noise reads.
#ifdef GABOR_COLOR
attribute color: vec4f;
#endif
#ifdef GABOR_CURVATURE
attribute gaborCurvature: f32;
#endif
