// One asset at a pixel: its noise, through its curves, to colour, roughness, occlusion and slope.
// The curves cost two fetches, and one more for each later channel with a histogram.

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

fn gaborLayer(layer: i32, surface: GaborInput) -> GaborResult {
  gaborFirstRow = i32(gaborSlot(layer + GABOR_COUNTS).x);
  let local = gaborLocal(layer);
  let mapped = gaborMap(layer, surface, local);
  let column = 0.5 * GABOR_KEPT_PER_OCTAVE * log2(max(1.0, mapped.footprint)) + 0.5;
  let kept = gaborFetch(i32(min(column, 1023.0)), GABOR_KEPT_ROW);
  let look = gaborSlot(layer + GABOR_LOOK); // contrast, bump, filter, mapping
  let contrast = look.x * local.contrast;
  let channels = contrast * gaborCurves(layer, mapped.value, kept);

  let weights = layer + GABOR_WEIGHTS;
  let tint = gaborSlot(layer + GABOR_TINT); // and the mean occlusion
  var outputs = gaborSlot(layer + GABOR_MEANS) + channels * mat4x4f(gaborSlot(weights), gaborSlot(weights + 1), gaborSlot(weights + 2), gaborSlot(weights + 3));
  outputs = clamp(outputs, vec4f(0.0), vec4f(1.0));
  let relief = normalize(gaborSlot(layer + GABOR_RELIEF) + vec4f(1e-12, 0.0, 0.0, 0.0));
  var result: GaborResult;
  result.color = min(outputs.rgb * tint.rgb * local.tint, vec3f(1.0));
  result.roughness = outputs.a;
  result.gloss = 1.0 - outputs.a * gaborSlot(layer + GABOR_BENT).x;
  result.occlusion = clamp(tint.a + dot(channels, gaborSlot(weights + 4)), 0.0, 1.0);
  result.slope = mapped.slope * (look.y * contrast * local.scale);
  result.level = vec2f(dot(relief, mapped.value), sqrt(max(0.0, 1.0 - dot(relief * kept, relief * kept))));
  return result;
}
