// Evaluates the rules of a terrain's candidate layers, from the top down, and lists the layers visible at the pixel.
//   GABOR_CROWDED  the terrain has more layers than the list of visible layers can hold
#ifdef GABOR_TERRAIN

// The layers that are visible at a pixel, as found by evaluating their rules from the top down.
struct GaborCovers {
  int index; // the first layer to draw: the lowest visible layer, or at low quality the most visible layer
  uvec4 above; // the other visible layers, as 16-bit entries, with the lowest layer in the lowest bits
  // The remaining fields are only used at low quality.
  float open; // the fraction of the pixel that no layer has covered yet
  float most; // the largest visible fraction of the pixel that any layer has had so far
  vec3 color; // the sum of the layers' mean colours, weighted by their visible fractions
  vec3 ownMean; // the mean colour of the one layer that is drawn
  float ownShare; // the fraction of the pixel in which the one drawn layer is visible
};

// In a 16-bit entry of `GaborCovers.above`, these bits hold the fraction of the ground that the layer covers. The lower
// bits hold the layer's index.
const uint GABOR_COVER_BITS = 0x10000u - uint(GABOR_CAPACITY);
const float GABOR_COVER_STEPS = float(0x10000 / GABOR_CAPACITY - 1);
// Masks the components of `GaborCovers.above` that a terrain with this many layers can fill. The mask is constant, so
// the compiler drops the other components.
const uvec4 GABOR_USED_WORDS = uvec4(greaterThan(ivec4(GABOR_LAYERS), ivec4(1, 3, 5, 7))) * 0xffffffffu;

vec3 gaborMeanColor(int layer, GaborInput surface) {
  vec3 color = min(gaborMeans(layer).color * gaborTint(layer, surface), vec3(1.0));
#ifdef GABOR_METAL
  return mix(color, gaborFinish(layer).falseColor, gaborFinish(layer).showsFalseColor);
#else
  return color;
#endif
}

// Returns whether the layers below show through holes in this layer's asset.
bool gaborHasHoles(int layer) {
#ifdef GABOR_OPACITY
  return gaborRuleEdge(layer).hasHoles;
#else
  return false;
#endif
}

#ifdef GABOR_LOW
// Adds a layer's mean colour to `covers`. `share` is a fraction of the area that higher layers have left uncovered.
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

#ifdef GABOR_CROWDED
// The eight greatest strengths (visible shares) among the layers, in descending order, in `gaborStrongest` and
// `gaborStrong`. `gaborLeftOut` is the greatest strength that did not fit.
vec4 gaborStrongest;
vec4 gaborStrong;
float gaborLeftOut;

// Inserts a layer's strength into the ranking. The strength is the layer's visible fraction of the pixel. Returns a
// factor for the layer's coverage, which fades to zero as the strength falls to `leftOut`, the greatest strength that
// did not fit in the list.
float gaborRank(float strength, float leftOut) {
  gaborLeftOut = max(gaborLeftOut, min(gaborStrong.w, strength));
  gaborStrong = max(gaborStrong, min(vec4(gaborStrongest.w, gaborStrong.xyz), strength));
  gaborStrongest = max(gaborStrongest, min(vec4(strength, gaborStrongest.xyz), strength));
  // The 0.001 margin allows for compilers that round differently in the second pass than in the first.
  return leftOut > 0.0 ? clamp((strength / leftOut - 1.001) / GABOR_CROWD_FADE, 0.0, 1.0) : 1.0;
}
#endif

// Evaluates a layer's placement rule, and adds the layer to `covers`, below the visible layers found so far. Returns
// whether the layer hides all lower layers.
bool gaborAddCover(int index, GaborInput surface, float leftOut, inout float weights, inout GaborCovers covers) {
  int layer = gaborLayerAt(index);
  float painted = gaborShare(layer, weights);
  vec2 paint = gaborOverrideOf(layer);
#if GABOR_PALETTE_MAP > 0
  paint = gaborWithSharedPaint(index, paint);
#endif
  vec2 found = gaborCover(layer, surface, painted, paint);
  float cover = found.x;
  float share = cover;
#ifdef GABOR_SOFT
  share *= 1.0 - gaborRuleEdge(layer).transparency;
#endif
#if GABOR_PALETTE_MAP > 0
  if (gaborRuleEdge(layer).transparency <= 0.0 && !gaborHasHoles(layer)) gaborTakeRuledShare(index, found.y);
#endif
  bool hidesAll = share >= 1.0 && !gaborHasHoles(layer);
#ifdef GABOR_LOW
  gaborAddMean(index, share, surface, covers);
#else
  if (hidesAll) {
    covers.index = index;
  } else if (share > 0.0) {
#ifdef GABOR_CROWDED
    // When ranking the layers by visibility, assume that a layer with an opacity map hides half of its area.
    share *= gaborHasHoles(layer) ? 0.5 : 1.0;
    cover *= gaborRank(share * covers.open * (1.0 + GABOR_CROWD_BIAS * float(index)), leftOut);
    covers.open *= 1.0 - share;
    if (cover <= 0.0) return false;
#endif
    uint entry = uint(int(ceil(cover * GABOR_COVER_STEPS)) * GABOR_CAPACITY + index);
    covers.above = ((covers.above << 16u) | uvec4(entry, covers.above.xyz >> 16u)) & GABOR_USED_WORDS;
  }
#endif
  return hidesAll;
}

GaborCovers gaborEvaluateRules(GaborInput surface, float leftOut) {
  GaborCovers covers = GaborCovers(0, uvec4(0u), 1.0, 0.0, vec3(0.0), vec3(0.0), 0.0);
  uint withSplat = ~gaborLayersWithoutSplat();
  uint weighted = 0u;
#ifdef GABOR_SPLAT_WEIGHTS
  weighted = gaborWeighted().layers & withSplat;
#endif
  float weights = gaborTotalWeight(weighted);
  uint candidates = (gaborLayersOfSite(surface) & withSplat) | weighted | gaborPaintedLayers();
#if GABOR_PALETTE_MAP > 0
  candidates |= gaborReadSharedPaint();
#endif
  // Layer 0 has no rule and is under all others, so its bit is ignored.
  if (candidates > 1u) {
    for (int visited = 1; visited < GABOR_LAYERS; visited++) {
      int index = gaborTakeHighest(candidates);
      if (gaborAddCover(index, surface, leftOut, weights, covers) || candidates <= 1u) break;
    }
  }
#ifdef GABOR_LOW
  gaborAddMean(0, 1.0, surface, covers);
#endif
  return covers;
}

GaborCovers gaborCovers(GaborInput surface) {
#ifdef GABOR_CROWDED
  // If more layers are visible than the list can hold, evaluate the rules a second time, and fade out the layers that
  // were least visible in the first pass.
  GaborCovers covers;
  float leftOut = 0.0;
  for (int round = 0; round < 2; round++) {
    gaborStrongest = vec4(0.0);
    gaborStrong = vec4(0.0);
    gaborLeftOut = 0.0;
    covers = gaborEvaluateRules(surface, leftOut);
    if (gaborLeftOut <= 0.0 || leftOut > 0.0) break;
    leftOut = gaborLeftOut;
  }
  return covers;
#else
  return gaborEvaluateRules(surface, 0.0);
#endif
}
#endif
