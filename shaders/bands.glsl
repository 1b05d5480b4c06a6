// Sums the noise of every kind of spectral band that is compiled into the shader. With GABOR_WRAP the cosine waves are
// left out here, and `gaborWrappedBands` adds them.
#ifdef GABOR_NOISE
GaborField gaborBands(int layer, GaborPoint point) {
  GaborField field = GaborField(vec4(0.0), vec2(0.0));
#ifdef GABOR_TILE
  gaborAddTile(layer, point, field);
#endif
#ifdef GABOR_KERNELS
  gaborAddKernels(layer, point, field);
#endif
#if defined(GABOR_WAVES) && !defined(GABOR_WRAP)
  gaborAddWaves(layer, point, field);
#endif
#if defined(GABOR_RINGS) || defined(GABOR_WAVELETS)
  // Rings and wavelets give four independent noise channels, so apply the channel mixing matrix here. The other kinds
  // of band have that matrix baked into their amplitudes.
  mat4 mixing = gaborMixing(layer).matrix;
  vec4 relief = mixing * gaborWeights(layer).relief;
  GaborField own = GaborField(vec4(0.0), field.slope);
#ifdef GABOR_RINGS
  gaborAddRings(layer, point, relief, own);
#endif
#ifdef GABOR_WAVELETS
  gaborAddOctaves(layer, point, relief, own);
#endif
  field = GaborField(field.value + own.value * mixing, own.slope);
#endif
  return field;
}
#endif
