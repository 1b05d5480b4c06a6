// Evaluates an asset's noise at a pixel, and applies the transfer curves that turn it into colours. The curves cost two
// fetches, plus one for each channel after the first that has a histogram.
#ifdef GABOR_NOISE

int gaborColumn(float z) {
  return int(clamp(z * (1023.0 / 8.0) + 512.0, 0.0, 1023.0));
}

// Applies the transfer curves to the four channels. Each curve is a line plus a nonlinear residual of zero mean.
// Filtering the noise shrinks the linear part correctly, and the residual is scaled by the remaining variance.
// `deviations` holds each channel's standard deviation after filtering.
vec4 gaborCurves(int layer, vec4 noise, vec4 deviations) {
  vec4 z = clamp(noise, -4.0, 4.0);
  vec4 unit = noise / deviations;
  vec4 leading = gaborFetch(gaborColumn(unit.x), GABOR_LEADING_CURVE_ROW);
  vec3 means = floor(leading.yzw + 0.25);
  vec3 spreads = mix(vec3(1.0), (leading.yzw - means) * GABOR_SPREAD_RANGE, deviations.x);
  GaborTransfer transfer = gaborTransfer(layer);
  vec3 residuals = vec3(0.0);
  if (transfer.isNonlinear.y > 0.0) residuals.x = gaborFetch(gaborColumn(unit.y), GABOR_MINOR_CURVE_ROW).y;
  if (transfer.isNonlinear.z > 0.0) residuals.y = gaborFetch(gaborColumn(unit.z), GABOR_MINOR_CURVE_ROW).z;
  if (transfer.isNonlinear.w > 0.0) residuals.z = gaborFetch(gaborColumn(unit.w), GABOR_MINOR_CURVE_ROW).w;
  vec3 own = transfer.own.yzw * z.yzw + deviations.yzw * deviations.yzw * residuals;
  return transfer.leading * z.x + deviations.x * deviations.x * vec4(leading.x, means / GABOR_MEAN_STEPS) + vec4(0.0, spreads * own);
}

GaborResult gaborNoiseLayer(int layer, GaborInput surface, GaborLocal local) {
  gaborFirstRow = gaborCounts(layer).firstRow;
  GaborMapped mapped = gaborMap(layer, surface, local);
  float column = 0.5 * GABOR_DEVIATIONS_PER_OCTAVE * log2(max(1.0, mapped.footprint)) + 0.5;
  vec4 deviations = gaborFetch(int(min(column, 1023.0)), GABOR_DEVIATION_ROW);
  float contrast = gaborLook(layer).contrast * local.contrast;
  vec4 curved = gaborCurves(layer, mapped.value, deviations);
  vec4 channels = contrast * curved;
  GaborWeights weights = gaborWeights(layer);
  vec4 outputs = channels * mat4(weights.red, weights.green, weights.blue, weights.roughness);
  vec4 relief = weights.relief + vec4(1e-12, 0.0, 0.0, 0.0);
  vec4 unit = normalize(relief);
  GaborLevel level = GaborLevel(dot(unit, mapped.value), sqrt(max(0.0, 1.0 - dot(unit * deviations, unit * deviations))), dot(unit, relief), 0.0);
#ifdef GABOR_EXTRAS
  gaborSetNoiseExtras(layer, curved, contrast, sqrt(mapped.footprint));
#endif
  return gaborResult(layer, local, outputs, dot(channels, weights.occlusion), mapped.slope, level);
}
#endif
