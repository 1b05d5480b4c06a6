// Paint that all layers of a terrain keep in one map. Its four channels stand for other layers in each brick. A channel above
// a half is the layer's share of the ground, and the rules share what the painted layers leave. Below a half it erases the layer.
#if defined(GABOR_TERRAIN) && GABOR_PALETTE_MAP > 0

// For each channel at this pixel: its layer, or −1, and its paint from −1 to 1.
vec4 gaborPaletteLayers;
vec4 gaborPalettePaints;
// The painted shares of the layers that hide the ground. An overlay, such as leaves or thin moss, takes no share from the others.
vec4 gaborSolidShares;
// The share that is left to the rules of the layers which have not been asked yet.
float gaborRuledShare;

// Returns the layers that are painted here.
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

// The painted shares of the layers up to this one.
float gaborPaintedUpTo(int index) {
  return dot(gaborSolidShares, step(gaborPaletteLayers, vec4(float(index))));
}

// Adds the shared paint to a layer's override: see `gaborOverrideOf`.
vec2 gaborWithSharedPaint(int index, vec2 ruled) {
  vec4 isOwn = 1.0 - min(abs(gaborPaletteLayers - float(index)), 1.0);
  float paint = dot(isOwn, gaborPalettePaints);
  float solid = dot(isOwn, gaborSolidShares);
  float overlay = max(paint, 0.0) - solid;
  // A little more than one, so that a layer which takes all that is left hides all below.
  float perLeft = 1.00001 / (gaborPaintedUpTo(index) + gaborRuledShare);
  return vec2(solid * perLeft + overlay, 0.0) + (1.0 + min(paint, 0.0)) * (1.0 - overlay) * gaborRuledShare * perLeft * ruled;
}

// Takes a solid layer's part from what is left to the rules. `cover` is that of its override, before any patches.
void gaborTakeRuledShare(int index, float cover) {
  gaborRuledShare = max((1.0 - cover) * (gaborPaintedUpTo(index) + gaborRuledShare) - gaborPaintedUpTo(index - 1), 1e-4);
}
#endif
