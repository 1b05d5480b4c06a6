// Layers, each over those before it. Only the ones that may show at a pixel are evaluated, from the top down.
// Loops leave by a `break` at their end: a software rasterizer runs a body once more when the test at its start fails.
#if GABOR_LAYERS > 1

// How much of the ground a layer's rule covers: rising ramps for height and slope, falling ones, and a splat map.
float gaborCover(int index) {
  int rule = GABOR_FIRST_LAYER + index * GABOR_LAYER_SLOTS + GABOR_RULE;
  vec4 ramps = clamp((gaborSources[0].zwzw - gaborSlot(rule)) * gaborSlot(rule + 1), 0.0, 1.0);
  float cover = ramps.x * ramps.y * ramps.z * ramps.w;
#if GABOR_MAPS > 0
  cover *= gaborRamp(gaborSlot(rule + 2));
#endif
  return cover;
}

GaborResult gaborLayers(GaborInput surface) {
  // The first layer lies under everything.
  vec4 lower = vec4(1.0, gaborCover(1), 0.0, 0.0);
  vec4 upper = vec4(0.0);
#if GABOR_LAYERS > 2
  lower.zw = vec2(gaborCover(2), gaborCover(3));
#endif
#if GABOR_LAYERS > 4
  upper = vec4(gaborCover(4), gaborCover(5), gaborCover(6), gaborCover(7));
#endif
  const vec4 INDICES = vec4(0.0, 1.0, 2.0, 3.0);
  GaborResult result = GaborResult(vec3(0.0), 0.0, 0.0, 0.0, vec3(0.0), vec2(0.0));
  float bare = 1.0;
  for (int visited = 0; visited < GABOR_LAYERS; visited++) {
    vec4 showing = max(sign(lower) * INDICES, sign(upper) * (INDICES + 4.0));
    float index = max(max(showing.x, showing.y), max(showing.z, showing.w));
    vec4 inLower = vec4(equal(INDICES, vec4(index)));
    vec4 inUpper = vec4(equal(INDICES + 4.0, vec4(index)));
    float cover = dot(lower, inLower) + dot(upper, inUpper);
    lower *= 1.0 - inLower;
    upper *= 1.0 - inUpper;
    GaborResult own = gaborLayer(GABOR_FIRST_LAYER + int(index) * GABOR_LAYER_SLOTS, surface);

    // The layer shows where its own relief is high enough to cover that share: a crisp border from near by,
    // and its average once the relief is filtered away. The logistic curve stands in for the normal distribution.
    float odds = log(max(cover, 1e-6) / max(1.0 - cover, 1e-6)) + 1.7 * own.level.x;
    float opacity = clamp(1.04 / (1.0 + exp(clamp(-odds / max(own.level.y, 0.15), -20.0, 20.0))) - 0.02, 0.0, 1.0);
    float share = cover < 1.0 ? bare * opacity : bare;
    bare -= share;
    result.color += share * own.color;
    result.roughness += share * own.roughness;
    result.gloss += share * own.gloss;
    result.occlusion += share * own.occlusion;
    result.slope += share * own.slope;
    if (bare <= 0.0) break;
  }
  return result;
}
#endif
