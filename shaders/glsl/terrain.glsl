// Layers, each over those before it. Only the ones that may show at a pixel are evaluated, from the bottom up.
//   GABOR_FINISH  layers have a roughness and a metalness of their own
//   GABOR_LOW     only the layer with the largest share is drawn, and the others add their mean colours
#ifdef GABOR_TERRAIN

// The sum of the layers' own metalness by their shares, and the share of those layers that have their own.
vec2 gaborMetal;

// What the rules say at a pixel.
struct GaborCovers {
  vec4 lower; // the covers of the first four layers
  vec4 upper;
  uint waiting; // a bit for each layer that is still to be drawn
  float below; // the sum of the weights of the layers so far
  int winner; // at low quality: the layer with the largest share, that share, and the mean colours by their shares
  float share;
  vec3 color;
};

vec3 gaborMeanColor(int layer) {
  vec3 color = min(gaborMeans(layer).color * gaborTint(layer), vec3(1.0));
#ifdef GABOR_FINISH
  return mix(color, gaborFinish(layer).falseColor, gaborFinish(layer).showsFalseColor);
#else
  return color;
#endif
}

// Returns the layer's cover.
float gaborApplyRule(int index, GaborInput surface, inout GaborCovers covers) {
  int layer = gaborLayerAt(index);
  float below = covers.below;
  float cover = gaborCover(index, surface, below);
  covers.below = below;
  float opacity = 1.0;
#ifdef GABOR_SOFT
  opacity -= gaborRuleEdge(layer).transparency;
#endif
  if (cover > 0.0) {
    // Nothing shows below the highest layer that covers all.
    float share = cover * opacity;
    covers.waiting = (share >= 1.0 ? 0u : covers.waiting) | (1u << uint(index));
#ifdef GABOR_LOW
    covers.share *= 1.0 - share;
    covers.winner = share > covers.share ? layer : covers.winner;
    covers.share = max(covers.share, share);
    covers.color = mix(covers.color, gaborMeanColor(layer), share);
#endif
  }
  return cover;
}

GaborCovers gaborCovers(GaborInput surface) {
  // The first layer lies under everything.
  GaborCovers covers = GaborCovers(vec4(1.0, 0.0, 0.0, 0.0), vec4(0.0), 1u, gaborFirstWeight(), GABOR_FIRST_LAYER, 1.0, gaborMeanColor(GABOR_FIRST_LAYER));
#if GABOR_LAYERS > 1
  covers.lower.y = gaborApplyRule(1, surface, covers);
#endif
#if GABOR_LAYERS > 2
  covers.lower.z = gaborApplyRule(2, surface, covers);
#endif
#if GABOR_LAYERS > 3
  covers.lower.w = gaborApplyRule(3, surface, covers);
#endif
#if GABOR_LAYERS > 4
  covers.upper.x = gaborApplyRule(4, surface, covers);
#endif
#if GABOR_LAYERS > 5
  covers.upper.y = gaborApplyRule(5, surface, covers);
#endif
#if GABOR_LAYERS > 6
  covers.upper.z = gaborApplyRule(6, surface, covers);
#endif
#if GABOR_LAYERS > 7
  covers.upper.w = gaborApplyRule(7, surface, covers);
#endif
  return covers;
}

// Gives a layer that was just drawn its own roughness. Returns its part of `gaborMetal`.
vec2 gaborApplyFinish(int layer, inout GaborResult own) {
#ifdef GABOR_FINISH
  GaborFinish finish = gaborFinish(layer);
  own.roughness = min(1.0, own.roughness * finish.roughness);
  own.color = mix(own.color, finish.falseColor, finish.showsFalseColor);
  float metallic = finish.metallic;
#ifdef GABOR_METALNESS
  metallic *= mix(1.0, gaborMetalness(), finish.hasMetalnessMap);
#endif
  return vec2(metallic, finish.hasMetallic);
#else
  return vec2(0.0);
#endif
}

#ifdef GABOR_LOW
GaborResult gaborLayers(GaborInput surface) {
  gaborReadSources(surface, gaborWander(surface));
  GaborCovers covers = gaborCovers(surface);
  GaborResult result = gaborLayer(covers.winner, surface);
  gaborMetal = gaborApplyFinish(covers.winner, result);
  result.color = clamp(result.color + covers.color - gaborMeanColor(covers.winner), vec3(0.0), vec3(1.0));
  return result;
}
#else
GaborResult gaborLayers(GaborInput surface) {
  gaborReadSources(surface, gaborWander(surface));
  GaborCovers covers = gaborCovers(surface);
  uint waiting = covers.waiting;
  GaborResult result = GaborResult(vec3(0.0), 0.0, 0.0, 0.0, vec3(0.0), GaborLevel(0.0, 0.0, 0.0, 0.0));
  gaborMetal = vec2(0.0);
#ifdef GABOR_EXTRAS
  vec4 extras[GABOR_EXTRA_SLICES];
  for (int slice = 0; slice < GABOR_EXTRA_SLICES; slice++) extras[slice] = vec4(0.0);
#endif
  for (int visited = 0; visited < GABOR_LAYERS; visited++) {
    // The lowest bit that is set, as a float, has its number in its exponent.
    uint rest = waiting & (waiting - 1u);
    int index = (floatBitsToInt(float(waiting - rest)) >> 23u) - 127;
    waiting = rest;
    int layer = gaborLayerAt(index);
    GaborResult own = gaborLayer(layer, surface);

    // The layer shows where its relief is high enough to cover that share: a crisp border from near by, and its average
    // once the relief is filtered away. Where it or the ground has shapes, it is its height above the ground that counts.
    float opacity = 1.0;
    float bias = 0.0;
    vec2 sizes = vec2(0.0);
    if (visited > 0) {
      vec4 four = index < 4 ? covers.lower : covers.upper;
      vec2 two = (index & 2) == 0 ? four.xy : four.zw;
      float cover = (index & 1) == 0 ? two.x : two.y;
      sizes = normalize(vec2(own.level.deviation + 1e-12, result.level.deviation * max(own.level.isShapes, result.level.isShapes)));
      float lost = max(length(sizes * vec2(own.level.lost, result.level.lost)), GABOR_LEAST_BLUR);
      vec2 edge = gaborSoften(layer, sizes.x * own.level.value - sizes.y * result.level.value, lost);
#ifdef GABOR_SPLAT_WEIGHTS
      float margin = GABOR_MARGIN * (1.0 - edge.y);
#else
      float margin = GABOR_MARGIN * (1.0 - gaborSoften(layer, 0.0, 0.0).y);
#endif
      opacity = gaborBreakUp(cover, edge.x, edge.y, margin);
      bias = GABOR_WINNER_BIAS * cover * (1.0 - cover) * (1.0 - edge.y * edge.y);
    }
#ifdef GABOR_SOFT
    opacity *= 1.0 - gaborRuleEdge(layer).transparency;
#endif
    gaborMetal = mix(gaborMetal, gaborApplyFinish(layer, own), opacity);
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
    result.level.value -= bias * mix(sizes.y, sizes.x, opacity);
    if (waiting == 0u) break;
  }
#ifdef GABOR_EXTRAS
  gaborExtras = extras;
#endif
  return result;
}
#endif
#endif
