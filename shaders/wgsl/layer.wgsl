// An asset's noise at a pixel, through its curves.
// The curves cost two fetches, and one more for each later channel with a histogram.
#ifdef GABOR_NOISE

fn gaborColumn(z: f32) -> i32 {
  return i32(clamp(z * (1023.0 / 8.0) + 512.0, 0.0, 1023.0));
}

// A curve's straight part shrinks with the filtered noise; its bend, which has no mean, fades with the variance.
// `kept` is the standard deviation that filtering has left of each channel.
fn gaborCurves(layer: i32, noise: vec4f, kept: vec4f) -> vec4f {
  let z = clamp(noise, vec4f(-4.0), vec4f(4.0));
  let unit = noise / kept;
  let leading = gaborFetch(gaborColumn(unit.x), GABOR_LEADING_CURVE_ROW);
  let means = floor(leading.yzw + 0.25);
  let spreads = mix(vec3f(1.0), (leading.yzw - means) * GABOR_SPREAD_RANGE, kept.x);
  let bent = gaborSlot(layer + GABOR_BENT);
  var bends = vec3f(0.0);
  if (bent.y > 0.0) { bends.x = gaborFetch(gaborColumn(unit.y), GABOR_MINOR_CURVE_ROW).y; }
  if (bent.z > 0.0) { bends.y = gaborFetch(gaborColumn(unit.z), GABOR_MINOR_CURVE_ROW).z; }
  if (bent.w > 0.0) { bends.z = gaborFetch(gaborColumn(unit.w), GABOR_MINOR_CURVE_ROW).w; }
  let own = gaborSlot(layer + GABOR_OWN).yzw * z.yzw + kept.yzw * kept.yzw * bends;
  return gaborSlot(layer + GABOR_LEADING) * z.x + kept.x * kept.x * vec4f(leading.x, means / GABOR_MEAN_STEPS) + vec4f(0.0, spreads * own);
}

fn gaborNoiseLayer(layer: i32, surface: GaborInput, local: GaborLocal) -> GaborResult {
  gaborFirstRow = i32(gaborSlot(layer + GABOR_COUNTS).x);
  let mapped = gaborMap(layer, surface, local);
  let column = 0.5 * GABOR_KEPT_PER_OCTAVE * log2(max(1.0, mapped.footprint)) + 0.5;
  let kept = gaborFetch(i32(min(column, 1023.0)), GABOR_KEPT_ROW);
  let channels = gaborSlot(layer + GABOR_LOOK).x * local.contrast * gaborCurves(layer, mapped.value, kept);
  let weights = layer + GABOR_WEIGHTS;
  let outputs = channels * mat4x4f(gaborSlot(weights), gaborSlot(weights + 1), gaborSlot(weights + 2), gaborSlot(weights + 3));
  let relief = gaborSlot(layer + GABOR_RELIEF) + vec4f(1e-12, 0.0, 0.0, 0.0);
  let unit = normalize(relief);
  let level = vec4f(dot(unit, mapped.value), sqrt(max(0.0, 1.0 - dot(unit * kept, unit * kept))), dot(unit, relief), 0.0);
  return gaborResult(layer, local, outputs, dot(channels, gaborSlot(weights + 4)), mapped.slope, level);
}
#endif
