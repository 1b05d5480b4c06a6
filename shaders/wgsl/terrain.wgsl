// Layers, each over those before it. Only the ones that may show at a pixel are evaluated, from the top down.
// Loops leave by a `break` at their end: a software rasterizer runs a body once more when the test at its start fails.
#if GABOR_LAYERS > 1

// How much of the ground a layer's rule covers: rising ramps for height and slope, falling ones, and a splat map.
fn gaborCover(index: i32) -> f32 {
  let rule = GABOR_FIRST_LAYER + index * GABOR_LAYER_SLOTS + GABOR_RULE;
  let ramps = clamp((gaborSources[0].zwzw - gaborSlot(rule)) * gaborSlot(rule + 1), vec4f(0.0), vec4f(1.0));
  var cover = ramps.x * ramps.y * ramps.z * ramps.w;
#if GABOR_MAPS > 0
  cover *= gaborRamp(gaborSlot(rule + 2));
#endif
  return cover;
}

fn gaborLayers(surface: GaborInput) -> GaborResult {
  // The first layer lies under everything.
  var lower = vec4f(1.0, gaborCover(1), 0.0, 0.0);
  var upper = vec4f(0.0);
#if GABOR_LAYERS > 2
  lower = vec4f(lower.xy, gaborCover(2), gaborCover(3));
#endif
#if GABOR_LAYERS > 4
  upper = vec4f(gaborCover(4), gaborCover(5), gaborCover(6), gaborCover(7));
#endif
  const INDICES = vec4f(0.0, 1.0, 2.0, 3.0);
  var result = GaborResult(vec3f(0.0), 0.0, 0.0, 0.0, vec3f(0.0), vec2f(0.0));
  var bare = 1.0;
  for (var visited = 0; visited < GABOR_LAYERS; visited++) {
    let showing = max(sign(lower) * INDICES, sign(upper) * (INDICES + 4.0));
    let index = max(max(showing.x, showing.y), max(showing.z, showing.w));
    let inLower = vec4f(INDICES == vec4f(index));
    let inUpper = vec4f(INDICES + 4.0 == vec4f(index));
    let cover = dot(lower, inLower) + dot(upper, inUpper);
    lower *= 1.0 - inLower;
    upper *= 1.0 - inUpper;
    let own = gaborLayer(GABOR_FIRST_LAYER + i32(index) * GABOR_LAYER_SLOTS, surface);

    // The layer shows where its own relief is high enough to cover that share: a crisp border from near by,
    // and its average once the relief is filtered away. The logistic curve stands in for the normal distribution.
    let odds = log(max(cover, 1e-6) / max(1.0 - cover, 1e-6)) + 1.7 * own.level.x;
    let opacity = clamp(1.04 / (1.0 + exp(clamp(-odds / max(own.level.y, 0.15), -20.0, 20.0))) - 0.02, 0.0, 1.0);
    let share = select(bare, bare * opacity, cover < 1.0);
    bare -= share;
    result.color += share * own.color;
    result.roughness += share * own.roughness;
    result.gloss += share * own.gloss;
    result.occlusion += share * own.occlusion;
    result.slope += share * own.slope;
    if (bare <= 0.0) { break; }
  }
  return result;
}
#endif
