// Handles the extra maps, which have no fixed byte in a texel: metalness, emission and opacity (see src/asset/maps.ts).
// Their values are kept in global arrays, because the translator does not allow arrays in structs.
//   GABOR_EXTRAS        at least one layer has an extra map
//   GABOR_SHAPE_EXTRAS  at least one layer stores an extra map in its tile of the photo
//   GABOR_EXTRA_SLICES  the most texture array slices that a tile has beyond its first two; each costs a fetch
#ifdef GABOR_EXTRAS
// The value of each extra map (metalness, emission, opacity) at this pixel. A greyscale map uses only x. Accessors such
// as `gaborMetalness()` read this array.
vec3 gaborExtras[GABOR_EXTRA_MAPS];
// The width of this pixel, in texels of the opacity map.
float gaborOpacityFootprint;

// Returns the contrast for an extra map (metalness, emission or opacity). Opacity ignores the option `contrast`, so
// that holes keep their size.
float gaborExtraContrast(int map, float contrast) {
  return map == GABOR_OPACITY_EXTRA ? 1.0 : contrast;
}

#ifdef GABOR_NOISE
void gaborSetNoiseExtras(int layer, vec4 channels, float contrast, float footprint) {
  int plane = 0;
  for (int map = 0; map < GABOR_EXTRA_MAPS; map++) {
    vec3 change = vec3(dot(channels, gaborExtraWeights(layer, plane).channels));
    bool isColor = ((GABOR_COLOR_EXTRAS >> uint(map)) & 1u) != 0u;
    if (isColor) change.yz = vec2(dot(channels, gaborExtraWeights(layer, plane + 1).channels), dot(channels, gaborExtraWeights(layer, plane + 2).channels));
    plane += isColor ? 3 : 1;
    gaborExtras[map] = clamp(gaborExtra(layer, map).mean + gaborExtraContrast(map, contrast) * change, 0.0, 1.0);
  }
  gaborOpacityFootprint = footprint;
}
#endif

#if GABOR_EXTRA_SLICES > 0
// The weighted sums of texels from a tile's third and later texture array slices. `GaborAccumulator` holds the sums for
// the first two slices.
vec4 gaborPileExtras[GABOR_MAX_EXTRA_SLICES];

vec4 gaborReadShapes(int index, vec2 stored, GaborTap tap); // defined in copies.glsl

void gaborAddCopyExtras(int layer, GaborTap tap, float weight) {
  for (int slice = 0; slice < GABOR_EXTRA_SLICES; slice++) {
    GaborStoredSlices pair = gaborStoredSlices(layer, (GABOR_CORE_SLICES + slice) >> 1);
    vec2 stored = (slice & 1) == 0 ? pair.even : pair.odd;
    if (stored.x >= 0.0) gaborPileExtras[slice] += weight * gaborReadShapes(GABOR_CORE_SLICES + slice, stored, tap);
  }
}

void gaborScalePileExtras(float share) {
  for (int slice = 0; slice < GABOR_EXTRA_SLICES; slice++) {
    gaborPileExtras[slice] *= share;
  }
}
#endif

#ifdef GABOR_SHAPE_EXTRAS
// Returns the weighted sum of one map's samples. `byte` is the index of the map's first byte in a texel, counted across
// the tile's texture array slices. `finish` holds the sums for the second slice's last two bytes.
vec3 gaborPiledFrom(int byte, vec2 finish) {
  vec4 sums = vec4(0.0, 0.0, finish);
#if GABOR_EXTRA_SLICES > 0
  for (int slice = 0; slice < GABOR_EXTRA_SLICES; slice++) {
    if ((byte >> 2) == GABOR_CORE_SLICES + slice) sums = gaborPileExtras[slice];
  }
#endif
  vec2 pair = (byte & 2) == 0 ? sums.xy : sums.zw;
  return vec3((byte & 1) == 0 ? pair.x : pair.y, sums.yz);
}
#endif

#ifdef GABOR_SHAPES
// Sets the metalness, emission and opacity in `gaborExtras`, from the weighted sums of the tile's texels. `weight` is
// the sum of the texels' weights.
void gaborSetShapeExtras(int layer, vec2 finish, float weight, float contrast, float footprint) {
  for (int map = 0; map < GABOR_EXTRA_MAPS; map++) {
    GaborExtra extra = gaborExtra(layer, map);
    gaborExtras[map] = extra.mean;
#ifdef GABOR_SHAPE_EXTRAS
    float gain = extra.byte > 0 ? gaborExtraContrast(map, contrast) : 0.0;
    gaborExtras[map] = clamp(extra.mean + gain * (gaborPiledFrom(extra.byte, finish) - weight * extra.mean), 0.0, 1.0);
#endif
  }
  gaborOpacityFootprint = footprint;
}
#endif
#endif
