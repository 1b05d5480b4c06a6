// Asks the rules of the layers in reach, from the top down, and lists those that show.
//   GABOR_CROWDED  the terrain has more layers than the list holds
#ifdef GABOR_TERRAIN

// What the rules say at a pixel. They are asked from the top down.
struct GaborCovers {
  int index; // of the layer to draw first: the lowest that shows, or at low quality the one with the largest share
  uvec4 above; // the others, the lowest in the lowest 16 bits
  // The rest is for low quality.
  float open; // the share that is still to be given
  float most; // the largest share so far
  vec3 color; // the mean colours by their shares
  vec3 ownMean; // that of the layer to draw
  float ownShare; // and its share
};

// An entry of `above` has the layer's index in its lowest bits, and its cover in the others.
const uint GABOR_COVER_BITS = 0x10000u - uint(GABOR_CAPACITY);
const float GABOR_COVER_STEPS = float(0x10000 / GABOR_CAPACITY - 1);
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

#ifdef GABOR_CROWDED
// The eight greatest strengths of the layers that would be listed, from the greatest down, and the greatest of the others.
vec4 gaborStrongest;
vec4 gaborStrong;
float gaborLeftOut;

// Ranks a layer's strength. Returns what multiplies its cover, so that layers no stronger than `leftOut` have faded out.
float gaborRank(float strength, float leftOut) {
  gaborLeftOut = max(gaborLeftOut, min(gaborStrong.w, strength));
  gaborStrong = max(gaborStrong, min(vec4(gaborStrongest.w, gaborStrong.xyz), strength));
  gaborStrongest = max(gaborStrongest, min(vec4(strength, gaborStrongest.xyz), strength));
  // The margin is for compilers that round the second pass otherwise than the first.
  return leftOut > 0.0 ? clamp((strength / leftOut - 1.001) / GABOR_CROWD_FADE, 0.0, 1.0) : 1.0;
}
#endif

// Adds a layer under those so far. Returns whether it hides all below.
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
    // A layer with holes is taken to hide half of what it covers.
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

GaborCovers gaborAskRules(GaborInput surface, float leftOut) {
  GaborCovers covers = GaborCovers(0, uvec4(0u), 1.0, 0.0, vec3(0.0), vec3(0.0), 0.0);
  uint withSplat = ~gaborLayersWithoutSplat();
  uint weighted = 0u;
#ifdef GABOR_SPLAT_WEIGHTS
  weighted = gaborWeighted().layers & withSplat;
#endif
  float weights = gaborTotalWeight(weighted);
  uint waiting = (gaborLayersOfSite(surface) & withSplat) | weighted | gaborPaintedLayers();
#if GABOR_PALETTE_MAP > 0
  waiting |= gaborReadSharedPaint();
#endif
  // The first layer has no rule, and lies under everything.
  if (waiting > 1u) {
    for (int visited = 1; visited < GABOR_LAYERS; visited++) {
      int index = gaborTakeHighest(waiting);
      if (gaborAddCover(index, surface, leftOut, weights, covers) || waiting <= 1u) break;
    }
  }
#ifdef GABOR_LOW
  gaborAddMean(0, 1.0, surface, covers);
#endif
  return covers;
}

GaborCovers gaborCovers(GaborInput surface) {
#ifdef GABOR_CROWDED
  // Only where the list has overflowed are the rules asked again, now that it is known which layers are the weakest.
  GaborCovers covers;
  float leftOut = 0.0;
  for (int round = 0; round < 2; round++) {
    gaborStrongest = vec4(0.0);
    gaborStrong = vec4(0.0);
    gaborLeftOut = 0.0;
    covers = gaborAskRules(surface, leftOut);
    if (gaborLeftOut <= 0.0 || leftOut > 0.0) break;
    leftOut = gaborLeftOut;
  }
  return covers;
#else
  return gaborAskRules(surface, 0.0);
#endif
}
#endif
