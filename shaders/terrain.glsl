// Composites a terrain's layers from the bottom up. Only the layers that may be visible at a pixel are evaluated.
//   GABOR_FINISH  layers have a roughness of their own
//   GABOR_METAL   layers have a metalness of their own, or a false colour for editing
//   GABOR_LOW     low quality: only the most visible layer is drawn, and the others add their mean colours
#ifdef GABOR_TERRAIN

// Describes the terrain layers that set a metalness: x is the sum of their metalness values, weighted by their visible
// fractions of the pixel, and y is the sum of those fractions.
vec2 gaborMetal;

// Applies a layer's roughness factor and false colour (an editing aid) to `own`, the layer's result. Returns the
// layer's contribution to `gaborMetal`.
vec2 gaborApplyFinish(int layer, inout GaborResult own) {
  GaborFinish finish = gaborFinish(layer);
#ifdef GABOR_FINISH
  own.roughness = min(1.0, own.roughness * finish.roughness);
#endif
#ifdef GABOR_METAL
  own.color = mix(own.color, finish.falseColor, finish.showsFalseColor);
  float metallic = finish.metallic;
#ifdef GABOR_METALNESS
  metallic *= mix(1.0, gaborMetalness(), finish.hasMetalnessMap);
#endif
  return vec2(metallic, finish.hasMetallic);
#else
  return vec2(0.0);
#endif
}

#ifdef GABOR_LOW
GaborResult gaborLayers(GaborInput surface) {
  gaborReadSources(surface, gaborWander(surface));
  GaborCovers covers = gaborCovers(surface);
  int layer = gaborLayerAt(covers.index);
  vec3 others = covers.color - covers.ownMean;
  GaborResult result = gaborLayer(layer, surface);
  gaborMetal = gaborApplyFinish(layer, result);
#ifdef GABOR_OPACITY
  // The holes of the one layer that is drawn show the mean colour of the other layers.
  if (gaborHasHoles(layer)) {
    vec3 below = (covers.color - covers.ownShare * covers.ownMean) / max(1.0 - covers.ownShare, 1e-3);
    result.color = mix(below, result.color, gaborOpacity());
    result.slope *= gaborOpacity();
    others = vec3(0.0);
    gaborExtras[GABOR_OPACITY_EXTRA] = vec3(1.0);
  }
#endif
  result.color = clamp(result.color + others, vec3(0.0), vec3(1.0));
  return result;
}
#else
// The layers composited so far, packed into half floats to free registers for drawing the next layer.
struct GaborGround {
  uvec4 shares; // the colour, roughness and other values that range from 0 to 1
  uvec2 relief; // the slope and the height
  float deviation; // kept at full precision, since a half float would underflow for a fine relief
};

GaborGround gaborToHalves(GaborResult own) {
  uvec4 shares = uvec4(packHalf2x16(own.color.rg), packHalf2x16(vec2(own.color.b, own.level.lost)), packHalf2x16(vec2(own.roughness, own.occlusion)), packHalf2x16(vec2(own.gloss, own.level.isShapes)));
  return GaborGround(shares, uvec2(packHalf2x16(own.slope.xy), packHalf2x16(vec2(own.slope.z, own.level.value))), own.level.deviation);
}

vec4 gaborFourHalves(uvec2 words, float least, float most) {
  return clamp(vec4(unpackHalf2x16(words.x), unpackHalf2x16(words.y)), least, most);
}

GaborResult gaborFromHalves(GaborGround ground) {
  vec4 color = gaborFourHalves(ground.shares.xy, 0.0, 1.0);
  vec4 finish = gaborFourHalves(ground.shares.zw, 0.0, 1.0);
  // Clamp to the largest half float, because a value that overflowed is infinite.
  vec4 relief = gaborFourHalves(ground.relief, -65504.0, 65504.0);
#ifndef GABOR_NOISE
  finish.w = 1.0;
#endif
  return GaborResult(color.rgb, finish.x, finish.z, finish.y, relief.xyz, GaborLevel(relief.w, color.a, ground.deviation, finish.w));
}

// Composites a freshly drawn layer over the ground so far, and returns the layer's opacity. The layer shows where its
// relief is high enough, with a threshold chosen so that the layer covers the fraction `cover` of the ground. The
// border is crisp up close, and becomes a plain blend as filtering flattens the relief. If the layer or the ground is
// drawn as shapes (copies of a photo's tile), the threshold applies to the difference of their heights.
float gaborLayOver(int layer, float cover, GaborResult ground, inout GaborResult own) {
  vec2 sizes = normalize(vec2(own.level.deviation + 1e-12, ground.level.deviation * max(own.level.isShapes, ground.level.isShapes)));
  float lost = max(length(sizes * vec2(own.level.lost, ground.level.lost)), GABOR_MIN_BLUR);
  vec2 edge = gaborSoften(layer, sizes.x * own.level.value - sizes.y * ground.level.value, lost);
#ifdef GABOR_SPLAT_WEIGHTS
  float margin = GABOR_MARGIN * (1.0 - edge.y);
#else
  float margin = GABOR_MARGIN * (1.0 - gaborSoften(layer, 0.0, 0.0).y);
#endif
  float opacity = gaborBreakUp(cover, edge.x, edge.y, margin);
#ifdef GABOR_SOFT
  opacity *= 1.0 - gaborRuleEdge(layer).transparency;
#endif
#ifdef GABOR_OPACITY
  // A layer's holes show the ground below. Only the lowest layer's holes are holes in the terrain.
  opacity *= gaborOpacity();
  gaborExtras[GABOR_OPACITY_EXTRA] = vec3(1.0);
#endif
  own.color = mix(ground.color, own.color, opacity);
  own.roughness = mix(ground.roughness, own.roughness, opacity);
  own.gloss = mix(ground.gloss, own.gloss, opacity);
  own.occlusion = mix(ground.occlusion, own.occlusion, opacity);
  own.slope = mix(ground.slope, own.slope, opacity);
  // Keeping the higher of two reliefs raises the mean height. Subtract that bias, or the next layer would cover too
  // little.
  float bias = GABOR_WINNER_BIAS * cover * (1.0 - cover) * (1.0 - edge.y * edge.y) * mix(sizes.y, sizes.x, opacity);
  own.level.value = mix(ground.level.value, own.level.value, opacity) - bias;
  own.level.lost = mix(ground.level.lost, own.level.lost, opacity);
  own.level.deviation = mix(ground.level.deviation, own.level.deviation, opacity);
#ifdef GABOR_NOISE
  own.level.isShapes = mix(ground.level.isShapes, own.level.isShapes, opacity);
#endif
  return opacity;
}

GaborResult gaborLayers(GaborInput surface) {
  gaborReadSources(surface, gaborWander(surface));
  GaborCovers covers = gaborCovers(surface);
  uvec4 above = covers.above;
  // An entry packs a layer's index and its coverage. The lowest layer is fully opaque, so its entry has only the index.
  uint entry = uint(covers.index);
  GaborGround ground = GaborGround(uvec4(0u), uvec2(0u), 0.0);
  gaborMetal = vec2(0.0);
#ifdef GABOR_EXTRAS
  vec3 extras[GABOR_EXTRA_MAPS];
  for (int map = 0; map < GABOR_EXTRA_MAPS; map++) extras[map] = vec3(0.0);
#endif
  for (int visited = 0; visited < GABOR_LAYERS; visited++) {
    int layer = gaborLayerAt(int(entry));
    GaborResult own = gaborLayer(layer, surface);
    vec2 metal = gaborApplyFinish(layer, own);
    float opacity = 1.0;
    if ((entry & GABOR_COVER_BITS) != 0u) opacity = gaborLayOver(layer, float(int(entry & GABOR_COVER_BITS)) / (float(GABOR_CAPACITY) * GABOR_COVER_STEPS), gaborFromHalves(ground), own);
    gaborMetal = mix(gaborMetal, metal, opacity);
#ifdef GABOR_EXTRAS
    for (int map = 0; map < GABOR_EXTRA_MAPS; map++) { extras[map] = mix(extras[map], gaborExtras[map], opacity); }
#endif
    ground = gaborToHalves(own);
    if (above.x == 0u) break;
    entry = above.x;
    above &= GABOR_USED_WORDS;
    above = (above >> 16u) | uvec4(above.yzw << 16u, 0u);
  }
#ifdef GABOR_EXTRAS
  gaborExtras = extras;
#endif
  return gaborFromHalves(ground);
}
#endif
#endif
