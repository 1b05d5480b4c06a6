// The sum of all kinds of band that the shader holds.
fn gaborBands(layer: i32, point: GaborPoint) -> GaborField {
  var field = GaborField(vec4f(0.0), vec2f(0.0));
#ifdef GABOR_TILE
  gaborAddTile(layer, point, &field);
#endif
#ifdef GABOR_KERNELS
  gaborAddKernels(layer, point, &field);
#endif
#ifdef GABOR_WAVES
  gaborAddWaves(layer, point, &field);
#endif
  return field;
}
