// Layers, each over those before it. Only the ones that may show at a pixel are evaluated, from the bottom up.
//   GABOR_FINISH  layers have a roughness of their own
//   GABOR_METAL   and a metalness, or a false colour
//   GABOR_LOW     only the layer with the largest share is drawn, and the others add their mean colours
#ifdef GABOR_TERRAIN

// The sum of the layers' own metalness by their shares, and the share of those layers that have their own.
vec2 gaborMetal;

// What the rules say at a pixel. They are asked from the top down.
struct GaborCovers {
  int index; // of the layer to draw first: the lowest that shows, or at low quality the one with the largest share
  uvec4 above; // the others, the lowest in the lowest 16 bits: each has its index, and above that its cover
  // The rest is for low quality.
  float open; // the share that is still to be given
  float most; // the largest share so far
  vec3 color; // the mean colours by their shares
  vec3 ownMean; // that of the layer to draw
  float ownShare; // and its share
};

const float GABOR_COVER_STEPS = 8191.0;
// Tells the compiler which words of `above` stay empty, so that they take no registers.
const uvec4 GABOR_USED_WORDS = uvec4(greaterThan(ivec4(GABOR_LAYERS), ivec4(1, 3, 5, 7))) * 0xffffffffu;

vec3 gaborMeanColor(int layer, GaborInput surface) {
  vec3 color = min(gaborMeans(layer).color * gaborTint(layer, surface), vec3(1.0));
#ifdef GABOR_METAL
  return mix(color, gaborFinish(layer).falseColor, gaborFinish(layer).showsFalseColor);
#else
  return color;
#endif
}

// Whether the layers below show through holes in this layer's asset.
bool gaborHasHoles(int layer) {
#ifdef GABOR_OPACITY
  return gaborRuleEdge(layer).hasHoles;
#else
  return false;
#endif
}

#ifdef GABOR_LOW
// Gives a layer that share of what the layers above it have left.
void gaborAddMean(int index, float share, GaborInput surface, inout GaborCovers covers) {
  float spread = share * covers.open;
  if (spread > 0.0) {
    float own = spread;
#ifdef GABOR_OPACITY
    if (gaborHasHoles(gaborLayerAt(index))) own *= gaborExtra(gaborLayerAt(index), GABOR_OPACITY_EXTRA).mean.x;
    covers.ownShare = spread >= covers.most ? own : covers.ownShare;
#endif
    covers.open -= own;
    vec3 mean = gaborMeanColor(gaborLayerAt(index), surface);
    covers.index = spread >= covers.most ? index : covers.index;
    covers.ownMean = spread >= covers.most ? mean : covers.ownMean;
    covers.most = max(covers.most, spread);
    covers.color += own * mean;
  }
}
#endif

// Adds a layer under those so far. `painted` is its share by its maps. Returns whether it hides all below.
bool gaborAddCover(int index, float painted, GaborInput surface, inout GaborCovers covers) {
  int layer = gaborLayerAt(index);
  float cover = gaborCover(layer, surface, painted);
  float share = cover;
#ifdef GABOR_SOFT
  share *= 1.0 - gaborRuleEdge(layer).transparency;
#endif
  bool hidesAll = share >= 1.0 && !gaborHasHoles(layer);
#ifdef GABOR_LOW
  gaborAddMean(index, share, surface, covers);
#else
  if (hidesAll) {
    covers.index = index;
  } else if (share > 0.0) {
    uint entry = uint(int(ceil(cover * GABOR_COVER_STEPS)) * 8 + index);
    covers.above = ((covers.above << 16u) | uvec4(entry, covers.above.xyz >> 16u)) & GABOR_USED_WORDS;
  }
#endif
  return hidesAll;
}

// Returns the layer's share by its maps, and sets its bit in `waiting` if it may show.
float gaborSurvey(int index, GaborInput surface, inout float below, inout uint waiting) {
  float share = gaborShare(gaborLayerAt(index), below);
  waiting |= gaborIsInReach(gaborLayerAt(index), surface, share) ? 1u << uint(index) : 0u;
  return share;
}

// `lower` and `upper` hold the layers' shares by their maps. Compilers would not unroll the loops, so they are written out.
GaborCovers gaborCovers(GaborInput surface) {
  GaborCovers covers = GaborCovers(0, uvec4(0u), 1.0, 0.0, vec3(0.0), vec3(0.0), 0.0);
  float below = gaborFirstWeight();
  vec4 lower = vec4(1.0);
  vec4 upper = vec4(1.0);
  uint waiting = 1u;
  if (GABOR_LAYERS > 1) lower.y = gaborSurvey(1, surface, below, waiting);
  if (GABOR_LAYERS > 2) lower.z = gaborSurvey(2, surface, below, waiting);
  if (GABOR_LAYERS > 3) lower.w = gaborSurvey(3, surface, below, waiting);
  if (GABOR_LAYERS > 4) upper.x = gaborSurvey(4, surface, below, waiting);
  if (GABOR_LAYERS > 5) upper.y = gaborSurvey(5, surface, below, waiting);
  if (GABOR_LAYERS > 6) upper.z = gaborSurvey(6, surface, below, waiting);
  if (GABOR_LAYERS > 7) upper.w = gaborSurvey(7, surface, below, waiting);
#if defined(GABOR_PATCHES) || defined(GABOR_BY_NOISE)
  // These rules are dear, so each pixel goes through those alone that reach it. The first layer's bit is always set.
  for (int visited = 0; visited < GABOR_LAYERS; visited++) {
    // The highest bit that is set, as a float, has its number in its exponent.
    int index = (floatBitsToInt(float(int(waiting))) >> 23) - 127;
    waiting -= 1u << uint(index);
    vec4 four = index < 4 ? lower : upper;
    vec2 two = (index & 2) == 0 ? four.xy : four.zw;
    float share = (index & 1) == 0 ? two.x : two.y;
    if ((index > 0 && gaborAddCover(index, share, surface, covers)) || waiting <= 1u) break;
  }
#else
  bool isHidden = false;
  if (GABOR_LAYERS > 7 && !isHidden) isHidden = gaborAddCover(7, upper.w, surface, covers);
  if (GABOR_LAYERS > 6 && !isHidden) isHidden = gaborAddCover(6, upper.z, surface, covers);
  if (GABOR_LAYERS > 5 && !isHidden) isHidden = gaborAddCover(5, upper.y, surface, covers);
  if (GABOR_LAYERS > 4 && !isHidden) isHidden = gaborAddCover(4, upper.x, surface, covers);
  if (GABOR_LAYERS > 3 && !isHidden) isHidden = gaborAddCover(3, lower.w, surface, covers);
  if (GABOR_LAYERS > 2 && !isHidden) isHidden = gaborAddCover(2, lower.z, surface, covers);
  if (GABOR_LAYERS > 1 && !isHidden) isHidden = gaborAddCover(1, lower.y, surface, covers);
#endif
#ifdef GABOR_LOW
  // The first layer lies under everything.
  gaborAddMean(0, 1.0, surface, covers);
#endif
  return covers;
}

// Gives a layer that was just drawn its own roughness. Returns its part of `gaborMetal`.
vec2 gaborApplyFinish(int layer, inout GaborResult own) {
  GaborFinish finish = gaborFinish(layer);
#ifdef GABOR_FINISH
  own.roughness = min(1.0, own.roughness * finish.roughness);
#endif
#ifdef GABOR_METAL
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
  int layer = gaborLayerAt(covers.index);
  vec3 others = covers.color - covers.ownMean;
  GaborResult result = gaborLayer(layer, surface);
  gaborMetal = gaborApplyFinish(layer, result);
#ifdef GABOR_OPACITY
  // The holes of the one layer that is drawn show the mean colour of the other layers.
  if (gaborHasHoles(layer)) {
    vec3 below = (covers.color - covers.ownShare * covers.ownMean) / max(1.0 - covers.ownShare, 1e-3);
    result.color = mix(below, result.color, gaborOpacity());
    result.slope *= gaborOpacity();
    others = vec3(0.0);
    gaborExtras[GABOR_OPACITY_EXTRA] = vec3(1.0);
  }
#endif
  result.color = clamp(result.color + others, vec3(0.0), vec3(1.0));
  return result;
}
#else
// Lays a layer that was just drawn on the ground so far. Returns its opacity.
// It shows where its relief is high enough to cover that share: a crisp border from near by, and its average once the
// relief is filtered away. Where it or the ground has shapes, it is its height above the ground that counts.
float gaborLayOver(int layer, float cover, GaborResult ground, inout GaborResult own) {
  vec2 sizes = normalize(vec2(own.level.deviation + 1e-12, ground.level.deviation * max(own.level.isShapes, ground.level.isShapes)));
  float lost = max(length(sizes * vec2(own.level.lost, ground.level.lost)), GABOR_LEAST_BLUR);
  vec2 edge = gaborSoften(layer, sizes.x * own.level.value - sizes.y * ground.level.value, lost);
#ifdef GABOR_SPLAT_WEIGHTS
  float margin = GABOR_MARGIN * (1.0 - edge.y);
#else
  float margin = GABOR_MARGIN * (1.0 - gaborSoften(layer, 0.0, 0.0).y);
#endif
  float opacity = gaborBreakUp(cover, edge.x, edge.y, margin);
#ifdef GABOR_SOFT
  opacity *= 1.0 - gaborRuleEdge(layer).transparency;
#endif
#ifdef GABOR_OPACITY
  // A layer's holes show the ground below. Only those of the lowest layer are holes in the terrain.
  opacity *= gaborOpacity();
  gaborExtras[GABOR_OPACITY_EXTRA] = vec3(1.0);
#endif
  own.color = mix(ground.color, own.color, opacity);
  own.roughness = mix(ground.roughness, own.roughness, opacity);
  own.gloss = mix(ground.gloss, own.gloss, opacity);
  own.occlusion = mix(ground.occlusion, own.occlusion, opacity);
  own.slope = mix(ground.slope, own.slope, opacity);
  // The higher of two reliefs lies above their mean, which would cost the next layer a part of its share.
  float bias = GABOR_WINNER_BIAS * cover * (1.0 - cover) * (1.0 - edge.y * edge.y) * mix(sizes.y, sizes.x, opacity);
  own.level.value = mix(ground.level.value, own.level.value, opacity) - bias;
  own.level.lost = mix(ground.level.lost, own.level.lost, opacity);
  own.level.deviation = mix(ground.level.deviation, own.level.deviation, opacity);
#ifdef GABOR_NOISE
  own.level.isShapes = mix(ground.level.isShapes, own.level.isShapes, opacity);
#endif
  return opacity;
}

GaborResult gaborLayers(GaborInput surface) {
  gaborReadSources(surface, gaborWander(surface));
  GaborCovers covers = gaborCovers(surface);
  uvec4 above = covers.above;
  // The lowest layer has no cover.
  uint entry = uint(covers.index);
  GaborResult ground = GaborResult(vec3(0.0), 0.0, 0.0, 0.0, vec3(0.0), GaborLevel(0.0, 0.0, 0.0, 1.0));
  gaborMetal = vec2(0.0);
#ifdef GABOR_EXTRAS
  vec3 extras[GABOR_EXTRA_MAPS];
  for (int map = 0; map < GABOR_EXTRA_MAPS; map++) extras[map] = vec3(0.0);
#endif
  for (int visited = 0; visited < GABOR_LAYERS; visited++) {
    int layer = gaborLayerAt(int(entry));
    GaborResult own = gaborLayer(layer, surface);
    vec2 metal = gaborApplyFinish(layer, own);
    float opacity = 1.0;
    if ((entry & 0xfff8u) != 0u) opacity = gaborLayOver(layer, float(int(entry & 0xfff8u)) / (8.0 * GABOR_COVER_STEPS), ground, own);
    gaborMetal = mix(gaborMetal, metal, opacity);
#ifdef GABOR_EXTRAS
    for (int map = 0; map < GABOR_EXTRA_MAPS; map++) { extras[map] = mix(extras[map], gaborExtras[map], opacity); }
#endif
    ground = own;
    if (above.x == 0u) break;
    entry = above.x;
    above &= GABOR_USED_WORDS;
    above = (above >> 16u) | uvec4(above.yzw << 16u, 0u);
  }
#ifdef GABOR_EXTRAS
  gaborExtras = extras;
#endif
  return ground;
}
#endif
#endif
