// Finds which of a terrain's layers might cover a pixel. A set of layers is a `uint` with one bit per layer. The cost
// grows with the number of splat and paint maps, not with the number of layers. See src/babylon/terrain/write-reach.ts.
#ifdef GABOR_TERRAIN

// `sets` holds a bit mask of layers for each RGBA channel of a map. Returns the union of the chosen channels' masks.
uint gaborLayersOfChannels(bvec4 isChosen, uvec4 sets) {
  return (isChosen.x ? sets.x : 0u) | (isChosen.y ? sets.y : 0u) | (isChosen.z ? sets.z : 0u) | (isChosen.w ? sets.w : 0u);
}

// Returns the layers whose splat map or vertex colour is zero at this pixel.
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

// Returns the layers that are painted at this pixel, regardless of their rules.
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

// Returns the highest and lowest terrain height to test against the layers' height ranges. The two differ because noise
// breaks a layer's border into patches, which extend beyond the layer's range.
vec2 gaborHeightsInReach(GaborInput surface) {
#ifdef GABOR_PATCHES
  return surface.site.x + vec2(1.0, -1.0) * (length(surface.bearing.xz) * (gaborPatchSpread().wallSpread + 0.5 * surface.footprint));
#else
  return surface.site.xx;
#endif
}

#if GABOR_CAPACITY < 32 && GABOR_MAPS == 0 && !defined(GABOR_BY_COLOR) && !defined(GABOR_PATCHES) && !defined(GABOR_BY_NOISE)
// Returns all layers, since evaluating a simple rule costs no more than testing its bounds first.
uint gaborLayersOfSite(GaborInput surface) {
  return (1u << uint(GABOR_LAYERS)) - 1u;
}
#elif GABOR_CAPACITY < 32
// Returns the layers whose height and slope ranges might include this pixel. With few layers, comparing each layer's
// bounds is cheaper than the lookup tables.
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
// Returns the lookup table's bin for a height or slope that is `above` the table's start. Bins are logarithmic.
int gaborBinOf(float above, float gain, float binsPerOctave, float bins) {
  return int(clamp(1.0 + binsPerOctave * log2(max(1.0 + above * gain, 1e-9)), 0.0, bins - 1.0));
}

// Returns the layers whose height and slope ranges might include this pixel, using the lookup tables.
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

// Removes the highest layer from a non-empty set, and returns its index.
int gaborTakeHighest(inout uint layers) {
#if GABOR_CAPACITY == 32
  // Clear the bit below the highest, so that the conversion to float cannot round up to the next power of two.
  float number = float(layers & ~(layers >> 1u));
#else
  float number = float(layers);
#endif
  int index = (floatBitsToInt(number) >> 23) - 127;
  layers -= 1u << uint(index);
  return index;
}
#endif
