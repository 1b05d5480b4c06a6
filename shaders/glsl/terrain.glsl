// Layers, each over those before it. Only the ones that may show at a pixel are evaluated, from the bottom up.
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
  // Nothing shows below the highest layer that covers all.
  vec4 full = max(floor(lower) * INDICES, floor(upper) * (INDICES + 4.0));
  float index = max(max(full.x, full.y), max(full.z, full.w));
  GaborResult result = GaborResult(vec3(0.0), 0.0, 0.0, 0.0, vec3(0.0), vec4(0.0));
  for (int visited = 0; visited < GABOR_LAYERS; visited++) {
    float cover = dot(lower, vec4(equal(INDICES, vec4(index)))) + dot(upper, vec4(equal(INDICES + 4.0, vec4(index))));
    GaborResult own = gaborLayer(GABOR_FIRST_LAYER + int(index) * GABOR_LAYER_SLOTS, surface);

    // The layer shows where its relief is high enough to cover that share: a crisp border from near by, and its average
    // once the relief is filtered away. Where it or the ground has shapes, it is its height above the ground that counts.
    // The logistic curve stands in for the normal distribution.
    vec2 sizes = normalize(vec2(own.level.z + 1e-12, result.level.z * max(own.level.w, result.level.w)));
    float odds = log(max(cover, 1e-6) / max(1.0 - cover, 1e-6)) + 1.7 * (sizes.x * own.level.x - sizes.y * result.level.x);
    float blur = max(length(sizes * vec2(own.level.y, result.level.y)), 0.15);
    float opacity = cover < 1.0 ? clamp(1.04 / (1.0 + exp(clamp(-odds / blur, -20.0, 20.0))) - 0.02, 0.0, 1.0) : 1.0;
    result.color = mix(result.color, own.color, opacity);
    result.roughness = mix(result.roughness, own.roughness, opacity);
    result.gloss = mix(result.gloss, own.gloss, opacity);
    result.occlusion = mix(result.occlusion, own.occlusion, opacity);
    result.slope = mix(result.slope, own.slope, opacity);
    result.level = mix(result.level, own.level, opacity);

    vec4 waiting = max(sign(lower) * step(index + 0.5, INDICES) * (8.0 - INDICES), sign(upper) * step(index - 3.5, INDICES) * (4.0 - INDICES));
    index = 8.0 - max(max(waiting.x, waiting.y), max(waiting.z, waiting.w));
    if (index > 7.5) break;
  }
  return result;
}
#endif
