// The sum of all kinds of band that the shader holds.
GaborField gaborBands(int layer, GaborPoint point) {
  GaborField field = GaborField(vec4(0.0), vec2(0.0));
#ifdef GABOR_TILE
  gaborAddTile(layer, point, field);
#endif
#ifdef GABOR_KERNELS
  gaborAddKernels(layer, point, field);
#endif
#ifdef GABOR_WAVES
  gaborAddWaves(layer, point, field);
#endif
  return field;
}
