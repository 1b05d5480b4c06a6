// An asset's noise at a pixel, through its curves.
// The curves cost two fetches, and one more for each later channel with a histogram.
#ifdef GABOR_NOISE

fn gaborColumn(z: f32) -> i32 {
  return i32(clamp(z * (1023.0 / 8.0) + 512.0, 0.0, 1023.0));
}

// A curve is a line plus a nonlinear residual of zero mean. The line shrinks with the filtered noise by itself, and the
// residual is faded with the variance.
// `deviations` is the standard deviation that filtering has left of each channel.
fn gaborCurves(layer: i32, noise: vec4f, deviations: vec4f) -> vec4f {
  let z = clamp(noise, vec4f(-4.0), vec4f(4.0));
  let unit = noise / deviations;
  let leading = gaborFetch(gaborColumn(unit.x), GABOR_LEADING_CURVE_ROW);
  let means = floor(leading.yzw + 0.25);
  let spreads = mix(vec3f(1.0), (leading.yzw - means) * GABOR_SPREAD_RANGE, deviations.x);
  let transfer = gaborTransfer(layer);
  var residuals = vec3f(0.0);
  if (transfer.isNonlinear.y > 0.0) { residuals.x = gaborFetch(gaborColumn(unit.y), GABOR_MINOR_CURVE_ROW).y; }
  if (transfer.isNonlinear.z > 0.0) { residuals.y = gaborFetch(gaborColumn(unit.z), GABOR_MINOR_CURVE_ROW).z; }
  if (transfer.isNonlinear.w > 0.0) { residuals.z = gaborFetch(gaborColumn(unit.w), GABOR_MINOR_CURVE_ROW).w; }
  let own = transfer.own.yzw * z.yzw + deviations.yzw * deviations.yzw * residuals;
  return transfer.leading * z.x + deviations.x * deviations.x * vec4f(leading.x, means / GABOR_MEAN_STEPS) + vec4f(0.0, spreads * own);
}

fn gaborNoiseLayer(layer: i32, surface: GaborInput, local: GaborLocal) -> GaborResult {
  gaborFirstRow = gaborCounts(layer).firstRow;
  let mapped = gaborMap(layer, surface, local);
  let column = 0.5 * GABOR_DEVIATIONS_PER_OCTAVE * log2(max(1.0, mapped.footprint)) + 0.5;
  let deviations = gaborFetch(i32(min(column, 1023.0)), GABOR_DEVIATION_ROW);
  let channels = gaborLook(layer).contrast * local.contrast * gaborCurves(layer, mapped.value, deviations);
  let weights = gaborWeights(layer);
  let outputs = channels * mat4x4f(weights.red, weights.green, weights.blue, weights.roughness);
  let relief = weights.relief + vec4f(1e-12, 0.0, 0.0, 0.0);
  let unit = normalize(relief);
  let level = GaborLevel(dot(unit, mapped.value), sqrt(max(0.0, 1.0 - dot(unit * deviations, unit * deviations))), dot(unit, relief), 0.0);
#ifdef GABOR_EXTRAS
  gaborSetNoiseExtras(layer, channels);
#endif
  return gaborResult(layer, local, outputs, dot(channels, weights.occlusion), mapped.slope, level);
}
#endif
