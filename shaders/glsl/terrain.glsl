// Layers, each over those before it. Only the ones that may show at a pixel are evaluated, from the bottom up.
// Loops leave by a `break` at their end: a software rasterizer runs a body once more when the test at its start fails.
//   GABOR_FINISH  layers have a roughness and a metalness of their own
#ifdef GABOR_TERRAIN

// The sum of the layers' own metalness by their shares, and the share of those layers that have their own.
vec2 gaborMetal;

GaborResult gaborLayers(GaborInput surface) {
  gaborReadSources(surface, gaborWander(surface));
  // The first layer lies under everything.
  vec4 lower = vec4(1.0, 0.0, 0.0, 0.0);
  vec4 upper = vec4(0.0);
  float below = gaborFirstWeight();
#if GABOR_LAYERS > 1
  lower.y = gaborCover(1, surface, below);
#endif
#if GABOR_LAYERS > 2
  lower.z = gaborCover(2, surface, below);
#endif
#if GABOR_LAYERS > 3
  lower.w = gaborCover(3, surface, below);
#endif
#if GABOR_LAYERS > 4
  upper.x = gaborCover(4, surface, below);
#endif
#if GABOR_LAYERS > 5
  upper.y = gaborCover(5, surface, below);
#endif
#if GABOR_LAYERS > 6
  upper.z = gaborCover(6, surface, below);
#endif
#if GABOR_LAYERS > 7
  upper.w = gaborCover(7, surface, below);
#endif
  vec4 indices = vec4(0.0, 1.0, 2.0, 3.0);
  // Nothing shows below the highest layer that covers all.
#ifdef GABOR_SOFT
  vec4 full = max(floor(lower) * gaborOpaque().lower * indices, floor(upper) * gaborOpaque().upper * (indices + 4.0));
#else
  vec4 full = max(floor(lower) * indices, floor(upper) * (indices + 4.0));
#endif
  float index = max(max(full.x, full.y), max(full.z, full.w));
  GaborResult result = GaborResult(vec3(0.0), 0.0, 0.0, 0.0, vec3(0.0), GaborLevel(0.0, 0.0, 0.0, 0.0));
  gaborMetal = vec2(0.0);
#ifdef GABOR_EXTRAS
  vec4 extras[GABOR_EXTRA_SLICES];
  for (int slice = 0; slice < GABOR_EXTRA_SLICES; slice++) extras[slice] = vec4(0.0);
#endif
  for (int visited = 0; visited < GABOR_LAYERS; visited++) {
    float cover = dot(lower, step(abs(indices - index), vec4(0.5))) + dot(upper, step(abs(indices + 4.0 - index), vec4(0.5)));
    int layer = gaborLayerAt(int(index));
    GaborResult own = gaborLayer(layer, surface);

    // The layer shows where its relief is high enough to cover that share: a crisp border from near by, and its average
    // once the relief is filtered away. Where it or the ground has shapes, it is its height above the ground that counts.
    vec2 sizes = normalize(vec2(own.level.deviation + 1e-12, result.level.deviation * max(own.level.isShapes, result.level.isShapes)));
    float lost = max(length(sizes * vec2(own.level.lost, result.level.lost)), GABOR_LEAST_BLUR);
    vec2 edge = gaborSoften(layer, sizes.x * own.level.value - sizes.y * result.level.value, lost);
    float blur = edge.y;
#ifdef GABOR_SPLAT_WEIGHTS
    float margin = GABOR_MARGIN * (1.0 - blur);
#else
    float margin = GABOR_MARGIN * (1.0 - gaborSoften(layer, 0.0, 0.0).y);
#endif
    float opacity = gaborBreakUp(cover, edge.x, blur, margin);
#ifdef GABOR_SOFT
    opacity *= 1.0 - gaborRuleEdge(layer).transparency;
#endif
#ifdef GABOR_FINISH
    GaborFinish finish = gaborFinish(layer);
    own.roughness = min(1.0, own.roughness * finish.roughness);
    own.color = mix(own.color, finish.falseColor, finish.showsFalseColor);
    float metallic = finish.metallic;
#ifdef GABOR_METALNESS
    metallic *= mix(1.0, gaborMetalness(), finish.hasMetalnessMap);
#endif
    gaborMetal = mix(gaborMetal, vec2(metallic, finish.hasMetallic), opacity);
#endif
#ifdef GABOR_EXTRAS
    for (int slice = 0; slice < GABOR_EXTRA_SLICES; slice++) { extras[slice] = mix(extras[slice], gaborExtras[slice], opacity); }
#endif
    result.color = mix(result.color, own.color, opacity);
    result.roughness = mix(result.roughness, own.roughness, opacity);
    result.gloss = mix(result.gloss, own.gloss, opacity);
    result.occlusion = mix(result.occlusion, own.occlusion, opacity);
    result.slope = mix(result.slope, own.slope, opacity);
    result.level.value = mix(result.level.value, own.level.value, opacity);
    result.level.lost = mix(result.level.lost, own.level.lost, opacity);
    result.level.deviation = mix(result.level.deviation, own.level.deviation, opacity);
    result.level.isShapes = mix(result.level.isShapes, own.level.isShapes, opacity);
    // The higher of two reliefs lies above their mean, which would cost the next layer a part of its share.
    result.level.value -= GABOR_WINNER_BIAS * cover * (1.0 - cover) * (1.0 - blur * blur) * mix(sizes.y, sizes.x, opacity);

    vec4 waiting = max(sign(lower) * step(vec4(index + 0.5), indices) * (8.0 - indices), sign(upper) * step(vec4(index - 3.5), indices) * (4.0 - indices));
    index = 8.0 - max(max(waiting.x, waiting.y), max(waiting.z, waiting.w));
    if (index > 7.5) break;
  }
#ifdef GABOR_EXTRAS
  gaborExtras = extras;
#endif
  return result;
}
#endif
