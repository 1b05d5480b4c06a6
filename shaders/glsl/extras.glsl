// The maps beyond a tile's first two slices, such as metalness and emission: see src/asset/maps.ts. Four planes make a
// vec4. They pass through these variables and not through the structs, so that other assets get no code for them.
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

vec4 gaborReadShapes(GaborStoredSlice stored, vec2 uv, vec4 steps, float level); // in copies.glsl

void gaborAddCopyExtras(int layer, vec2 uv, vec4 steps, float level, float weight) {
  for (int slice = 0; slice < GABOR_EXTRA_SLICES; slice++) {
    GaborStoredSlice stored = gaborStoredSlice(layer, GABOR_CORE_SLICES + slice);
    if (stored.slice >= 0.0) gaborPileExtras[slice] += weight * (gaborReadShapes(stored, uv, steps, level) - gaborExtraMeans(layer, slice).values);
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
