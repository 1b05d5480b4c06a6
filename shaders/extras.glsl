// The maps that have no fixed byte in a texel, such as metalness, emission and opacity: see src/asset/maps.ts.
// They pass through these arrays, which a struct may not hold.
//   GABOR_EXTRAS        some layer has such a map
//   GABOR_SHAPE_EXTRAS  and a layer of shapes stores one
//   GABOR_EXTRA_SLICES  the most slices that a tile has beyond its first two; each costs a fetch
#ifdef GABOR_EXTRAS
// The value of each map at this pixel; a grey map's is in x. `gaborMetalness()` and its like read them.
vec3 gaborExtras[GABOR_EXTRA_MAPS];
// The width of this pixel in the texels of the opacity.
float gaborOpacityFootprint;

// The option `contrast` leaves the holes as they are.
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
// The sums of the further slices' texels by their weights, as `GaborPile` has them for the first two slices.
vec4 gaborPileExtras[GABOR_MOST_EXTRA_SLICES];

vec4 gaborReadShapes(int index, vec2 stored, GaborTap tap); // in copies.glsl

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
// The pile's sums from one byte of the texel on. `finish` has those of the second slice's last two bytes.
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
// `weight` is the sum of the texels' weights.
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
