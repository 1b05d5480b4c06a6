// Reads the paint that all of a terrain's layers share in one voxel map. Each brick (block of voxels) has a palette
// that assigns the four channels to layers. A value above 0.5 gives the layer a share of the ground, and the layers'
// rules divide the remaining ground. A value below 0.5 erases the layer.
#if defined(GABOR_TERRAIN) && GABOR_PALETTE_MAP > 0

// For each RGBA channel of the paint map: the index of the layer that the channel paints at this pixel, or −1 if none.
// `gaborPalettePaints` holds each channel's paint, from −1 (erased) to 1 (fully painted).
vec4 gaborPaletteLayers;
vec4 gaborPalettePaints;
// For each channel of the paint map: the share of the ground that is painted with the channel's layer. It is 0 for a
// see-through layer, such as leaves or thin moss.
vec4 gaborSolidShares;
// The share of the ground still available to the rules of the layers that have not been evaluated yet.
float gaborRuledShare;

// Decodes the paint map that all layers share into this file's globals. Returns a bit mask of the layers that are
// painted at this pixel.
uint gaborReadSharedPaint() {
  uint layers = 0u;
  vec4 isSolid = vec4(0.0);
  for (int channel = 0; channel < 4; channel++) {
    GaborPaletteEntry entry = gaborPaletteEntry(gaborPalette[channel]);
    float paint = entry.layer < 0.0 ? 0.0 : gaborSignedPaint(gaborSources[2 + GABOR_PALETTE_MAP][channel]);
    gaborPaletteLayers[channel] = entry.layer;
    gaborPalettePaints[channel] = paint;
    isSolid[channel] = 1.0 - entry.isOverlay;
    layers |= paint > 0.0 ? 1u << uint(max(entry.layer, 0.0)) : 0u;
  }
  gaborSolidShares = isSolid * max(gaborPalettePaints, 0.0);
  gaborRuledShare = max(1.0 - dot(gaborSolidShares, vec4(1.0)), 1e-4);
  return layers;
}

// Returns the total painted share of the opaque layers up to and including layer `index`.
float gaborPaintedUpTo(int index) {
  return dot(gaborSolidShares, step(gaborPaletteLayers, vec4(float(index))));
}

// Combines the paint map that all layers share with `ruled`, the effect of the layer's own paint map. As with
// `gaborOverrideOf`, the final coverage is x + y × the coverage that the layer's rule gives.
vec2 gaborWithSharedPaint(int index, vec2 ruled) {
  vec4 isOwn = 1.0 - min(abs(gaborPaletteLayers - float(index)), 1.0);
  float paint = dot(isOwn, gaborPalettePaints);
  float solid = dot(isOwn, gaborSolidShares);
  float overlay = max(paint, 0.0) - solid;
  // The numerator is slightly above one, so that despite rounding, a layer that takes all the remaining ground hides
  // the layers below.
  float perLeft = 1.00001 / (gaborPaintedUpTo(index) + gaborRuledShare);
  return vec2(solid * perLeft + overlay, 0.0) + (1.0 + min(paint, 0.0)) * (1.0 - overlay) * gaborRuledShare * perLeft * ruled;
}

// Subtracts the ground that an opaque layer takes from `gaborRuledShare`, the ground left for the lower layers' rules.
// `cover` is the layer's coverage including its paint, before noise breaks its border into patches.
void gaborTakeRuledShare(int index, float cover) {
  gaborRuledShare = max((1.0 - cover) * (gaborPaintedUpTo(index) + gaborRuledShare) - gaborPaintedUpTo(index - 1), 1e-4);
}
#endif
