// The maps beyond a tile's first two slices, such as metalness and emission: see src/asset/maps.ts. Four planes make a
// vec4. They pass through these variables and not through the structs, so that other assets get no code for them.
//   GABOR_EXTRAS        some layer has such a map
//   GABOR_SHAPE_EXTRAS  and it is not flat, in a layer of shapes: one more fetch for each slice
#ifdef GABOR_EXTRAS
// The values at this pixel. `gaborMetalness()` and its like read them.
var<private> gaborExtras: array<vec4f, GABOR_EXTRA_SLICES>;

#ifdef GABOR_NOISE
fn gaborSetNoiseExtras(layer: i32, channels: vec4f) {
  for (var slice = 0; slice < GABOR_EXTRA_SLICES; slice++) {
    gaborExtras[slice] = clamp(gaborExtraMeans(layer, slice).values + channels * gaborExtraWeights(layer, slice).columns, vec4f(0.0), vec4f(1.0));
  }
}
#endif

#ifdef GABOR_SHAPE_EXTRAS
// The differences from the means, of all planes so far.
var<private> gaborPileExtras: array<vec4f, GABOR_EXTRA_SLICES>;

fn gaborAddCopyExtras(layer: i32, tap: GaborTap, weight: f32) {
  for (var slice = 0; slice < GABOR_EXTRA_SLICES; slice++) {
    let pair = gaborStoredSlices(layer, (GABOR_CORE_SLICES + slice) >> 1u);
    let stored = select(pair.odd, pair.even, (slice & 1) == 0);
    if (stored.x >= 0.0) { gaborPileExtras[slice] += weight * (gaborReadShapes(GABOR_CORE_SLICES + slice, stored, tap) - gaborExtraMeans(layer, slice).values); }
  }
}

fn gaborScalePileExtras(share: f32) {
  for (var slice = 0; slice < GABOR_EXTRA_SLICES; slice++) {
    gaborPileExtras[slice] *= share;
  }
}
#endif

#ifdef GABOR_SHAPES
fn gaborSetShapeExtras(layer: i32, contrast: f32) {
  for (var slice = 0; slice < GABOR_EXTRA_SLICES; slice++) {
    gaborExtras[slice] = gaborExtraMeans(layer, slice).values;
#ifdef GABOR_SHAPE_EXTRAS
    gaborExtras[slice] = clamp(gaborExtras[slice] + contrast * gaborPileExtras[slice], vec4f(0.0), vec4f(1.0));
#endif
  }
}
#endif
#endif
