// Reads the paint that all of a terrain's layers share in one voxel map. Each brick's palette assigns the four channels
// to layers. A value above 0.5 paints the layer's share of the ground, and the rules divide what the painted layers
// leave. A value below 0.5 erases the layer.
#if defined(GABOR_TERRAIN) && GABOR_PALETTE_MAP > 0

// Each channel's layer index at this pixel, or −1 if unused. `gaborPalettePaints` holds its paint, from −1 to 1.
vec4 gaborPaletteLayers;
vec4 gaborPalettePaints;
// Each channel's painted share if its layer is opaque. An overlay, such as leaves or thin moss, takes no share.
vec4 gaborSolidShares;
// The share of the ground still available to the rules of the layers that have not been evaluated yet.
float gaborRuledShare;

// Decodes the shared paint at this pixel into this file's globals, and returns the set of painted layers.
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

// Combines the shared paint with a layer's own paint override, in the form that `gaborOverrideOf` returns.
vec2 gaborWithSharedPaint(int index, vec2 ruled) {
  vec4 isOwn = 1.0 - min(abs(gaborPaletteLayers - float(index)), 1.0);
  float paint = dot(isOwn, gaborPalettePaints);
  float solid = dot(isOwn, gaborSolidShares);
  float overlay = max(paint, 0.0) - solid;
  // The numerator is slightly above one, so that a layer which takes the whole remainder reliably hides those below.
  float perLeft = 1.00001 / (gaborPaintedUpTo(index) + gaborRuledShare);
  return vec2(solid * perLeft + overlay, 0.0) + (1.0 + min(paint, 0.0)) * (1.0 - overlay) * gaborRuledShare * perLeft * ruled;
}

// Subtracts an opaque layer's part from `gaborRuledShare`. `cover` includes the paint, but not the patches.
void gaborTakeRuledShare(int index, float cover) {
  gaborRuledShare = max((1.0 - cover) * (gaborPaintedUpTo(index) + gaborRuledShare) - gaborPaintedUpTo(index - 1), 1e-4);
}
#endif
