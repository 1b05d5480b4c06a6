// The maps beyond a tile's first two slices, such as metalness and emission: see src/asset/maps.ts. Four planes make a
// vec4. They pass through these arrays, which a struct may not hold.
//   GABOR_EXTRAS        some layer has such a map
//   GABOR_SHAPE_EXTRAS  and it is not flat, in a layer of shapes: one more fetch for each slice
#ifdef GABOR_EXTRAS
// The values at this pixel. `gaborMetalness()` and its like read them.
vec4 gaborExtras[GABOR_EXTRA_SLICES];

#ifdef GABOR_NOISE
void gaborSetNoiseExtras(int layer, vec4 channels) {
  for (int slice = 0; slice < GABOR_EXTRA_SLICES; slice++) {
    gaborExtras[slice] = clamp(gaborExtraMeans(layer, slice).values + channels * gaborExtraWeights(layer, slice).columns, 0.0, 1.0);
  }
}
#endif

#ifdef GABOR_SHAPE_EXTRAS
// The differences from the means, of all planes so far.
vec4 gaborPileExtras[GABOR_EXTRA_SLICES];

vec4 gaborReadShapes(int index, vec2 stored, GaborTap tap); // in copies.glsl

void gaborAddCopyExtras(int layer, GaborTap tap, float weight) {
  for (int slice = 0; slice < GABOR_EXTRA_SLICES; slice++) {
    GaborStoredSlices pair = gaborStoredSlices(layer, (GABOR_CORE_SLICES + slice) >> 1);
    vec2 stored = (slice & 1) == 0 ? pair.even : pair.odd;
    if (stored.x >= 0.0) gaborPileExtras[slice] += weight * (gaborReadShapes(GABOR_CORE_SLICES + slice, stored, tap) - gaborExtraMeans(layer, slice).values);
  }
}

void gaborScalePileExtras(float share) {
  for (int slice = 0; slice < GABOR_EXTRA_SLICES; slice++) {
    gaborPileExtras[slice] *= share;
  }
}
#endif

#ifdef GABOR_SHAPES
void gaborSetShapeExtras(int layer, float contrast) {
  for (int slice = 0; slice < GABOR_EXTRA_SLICES; slice++) {
    gaborExtras[slice] = gaborExtraMeans(layer, slice).values;
#ifdef GABOR_SHAPE_EXTRAS
    gaborExtras[slice] = clamp(gaborExtras[slice] + contrast * gaborPileExtras[slice], 0.0, 1.0);
#endif
  }
}
#endif
#endif
