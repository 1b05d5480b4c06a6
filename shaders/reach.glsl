// Which of a terrain's layers may cover a pixel. A set of layers is a `uint` with a bit for each. The work grows with the
// maps, and not with the layers. See src/babylon/terrain/write-reach.ts.
#ifdef GABOR_TERRAIN

// The sets of the four channels, joined where the channel is chosen.
uint gaborLayersOfChannels(bvec4 isChosen, uvec4 sets) {
  return (isChosen.x ? sets.x : 0u) | (isChosen.y ? sets.y : 0u) | (isChosen.z ? sets.z : 0u) | (isChosen.w ? sets.w : 0u);
}

// The layers that a splat map or the vertex colour gives nothing here.
uint gaborLayersWithoutSplat() {
  uint layers = 0u;
#if defined(GABOR_BY_COLOR) || GABOR_MAPS > 0
  for (int source = 0; source <= GABOR_MAPS; source++) {
    GaborSplatLayers own = gaborSplatLayers(source);
    layers |= gaborLayersOfChannels(lessThanEqual(gaborSources[2 + source], vec4(0.0)), uvec4(own.r, own.g, own.b, own.a));
  }
#endif
  return layers;
}

// The layers that are painted here, whatever their rules say.
uint gaborPaintedLayers() {
  uint layers = 0u;
#if defined(GABOR_PAINT) && GABOR_MAPS > 0
  for (int map = 0; map < GABOR_MAPS; map++) {
    GaborPaintLayers own = gaborPaintLayers(map);
    bvec4 isPainted = greaterThan(gaborSources[3 + map], vec4(0.5 + 0.4 * GABOR_PAINT_SLACK));
    layers |= gaborLayersOfChannels(isPainted, uvec4(own.r, own.g, own.b, own.a));
  }
#endif
  return layers;
}

// The highest and the lowest height from which a border's patches may reach this pixel.
vec2 gaborHeightsInReach(GaborInput surface) {
#ifdef GABOR_PATCHES
  return surface.site.x + vec2(1.0, -1.0) * (length(surface.bearing.xz) * (gaborPatchSpread().onWalls + 0.5 * surface.footprint));
#else
  return surface.site.xx;
#endif
}

#if GABOR_CAPACITY < 32 && GABOR_MAPS == 0 && !defined(GABOR_BY_COLOR) && !defined(GABOR_PATCHES) && !defined(GABOR_BY_NOISE)
// Asking a plain rule costs no more than asking whether it is in reach.
uint gaborLayersOfSite(GaborInput surface) {
  return (1u << uint(GABOR_LAYERS)) - 1u;
}
#elif GABOR_CAPACITY < 32
// The layers whose heights and slopes are in reach. Comparing a few costs less than a look into the tables.
uint gaborLayersOfSite(GaborInput surface) {
  vec2 highest = vec2(gaborHeightsInReach(surface).x, surface.site.y);
  vec2 lowest = vec2(gaborHeightsInReach(surface).y, surface.site.y);
  uint layers = 0u;
  for (int index = 1; index < GABOR_LAYERS; index++) {
    GaborSiteBounds bounds = gaborSiteBounds(index);
    layers |= all(greaterThanEqual(highest, bounds.lows)) && all(lessThanEqual(lowest, bounds.highs)) ? 1u << uint(index) : 0u;
  }
  return layers;
}
#else
// The bin of a value that lies so far above the start of a scale.
int gaborBinOf(float above, float gain, float binsPerOctave, float bins) {
  return int(clamp(1.0 + binsPerOctave * log2(max(1.0 + above * gain, 1e-9)), 0.0, bins - 1.0));
}

// The layers whose heights and slopes are in reach.
uint gaborLayersOfSite(GaborInput surface) {
  GaborHeightScale heights = gaborHeightScale();
  GaborSlopeScale slopes = gaborSlopeScale();
  vec2 above = gaborHeightsInReach(surface) - heights.start;
  int highest = gaborBinOf(above.x, heights.gain, heights.binsPerOctave, GABOR_HEIGHT_BINS);
  int lowest = gaborBinOf(above.y, heights.gain, heights.binsPerOctave, GABOR_HEIGHT_BINS);
  int slope = gaborBinOf(surface.site.y - slopes.start, slopes.gain, slopes.binsPerOctave, GABOR_SLOPE_BINS);
  return gaborHeightBin(highest).started & gaborHeightBin(lowest).unended & gaborSlopeBin(slope).layers;
}
#endif

// Takes the highest layer out of a set that is not empty.
int gaborTakeHighest(inout uint layers) {
#if GABOR_CAPACITY == 32
  // Without the bit below it, the highest bit cannot be rounded up to the next.
  float number = float(layers & ~(layers >> 1u));
#else
  float number = float(layers);
#endif
  int index = (floatBitsToInt(number) >> 23) - 127;
  layers -= 1u << uint(index);
  return index;
}
#endif
