// Layers, each over those before it. Only the ones that may show at a pixel are evaluated, from the bottom up.
//   GABOR_FINISH  layers have a roughness of their own
//   GABOR_METAL   and a metalness, or a false colour
//   GABOR_LOW     only the layer with the largest share is drawn, and the others add their mean colours
#ifdef GABOR_TERRAIN

// The sum of the layers' own metalness by their shares, and the share of those layers that have their own.
var<private> gaborMetal: vec2f;

// What the rules say at a pixel. They are asked from the top down.
struct GaborCovers {
  index: i32, // of the layer to draw first: the lowest that shows, or at low quality the one with the largest share
  above: vec4u, // the others, the lowest in the lowest 16 bits: each has its index, and above that its cover
  // The rest is for low quality.
  open: f32, // the share that is still to be given
  most: f32, // the largest share so far
  color: vec3f, // the mean colours by their shares
  ownMean: vec3f, // that of the layer to draw
};

const GABOR_COVER_STEPS = 8191.0;
// Tells the compiler which words of `above` stay empty, so that they take no registers.
const GABOR_USED_WORDS = vec4u(vec4i(GABOR_LAYERS) > vec4i(1, 3, 5, 7)) * 0xffffffffu;

fn gaborMeanColor(layer: i32, surface: GaborInput) -> vec3f {
  let color = min(gaborMeans(layer).color * gaborTint(layer, surface), vec3f(1.0));
#ifdef GABOR_METAL
  return mix(color, gaborFinish(layer).falseColor, gaborFinish(layer).showsFalseColor);
#else
  return color;
#endif
}

#ifdef GABOR_LOW
// Gives a layer that share of what the layers above it have left.
fn gaborAddMean(index: i32, share: f32, surface: GaborInput, covers: ptr<function, GaborCovers>) {
  let own = share * (*covers).open;
  if (own > 0.0) {
    (*covers).open -= own;
    let mean = gaborMeanColor(gaborLayerAt(index), surface);
    (*covers).index = select((*covers).index, index, own >= (*covers).most);
    (*covers).ownMean = select((*covers).ownMean, mean, own >= (*covers).most);
    (*covers).most = max((*covers).most, own);
    (*covers).color += own * mean;
  }
}
#endif

// Adds a layer under those so far. `painted` is its share by its maps. Returns whether it hides all below.
fn gaborAddCover(index: i32, painted: f32, surface: GaborInput, covers: ptr<function, GaborCovers>) -> bool {
  let layer = gaborLayerAt(index);
  let cover = gaborCover(layer, surface, painted);
  var share = cover;
#ifdef GABOR_SOFT
  share *= 1.0 - gaborRuleEdge(layer).transparency;
#endif
#ifdef GABOR_LOW
  gaborAddMean(index, share, surface, covers);
#else
  if (share >= 1.0) {
    (*covers).index = index;
  } else if (share > 0.0) {
    let entry = u32(i32(ceil(cover * GABOR_COVER_STEPS)) * 8 + index);
    (*covers).above = (((*covers).above << vec4u(16u)) | vec4u(entry, (*covers).above.xyz >> vec3u(16u))) & GABOR_USED_WORDS;
  }
#endif
  return share >= 1.0;
}

// Returns the layer's share by its maps, and sets its bit in `waiting` if it may show.
fn gaborSurvey(index: i32, surface: GaborInput, below: ptr<function, f32>, waiting: ptr<function, u32>) -> f32 {
  let share = gaborShare(gaborLayerAt(index), below);
  *waiting |= select(0u, 1u << u32(index), gaborIsInReach(gaborLayerAt(index), surface, share));
  return share;
}

// `lower` and `upper` hold the layers' shares by their maps. Compilers would not unroll the loops, so they are written out.
fn gaborCovers(surface: GaborInput) -> GaborCovers {
  var covers = GaborCovers(0, vec4u(0u), 1.0, 0.0, vec3f(0.0), vec3f(0.0));
  var below = gaborFirstWeight();
  var lower = vec4f(1.0);
  var upper = vec4f(1.0);
  var waiting = 1u;
  if (GABOR_LAYERS > 1) { lower.y = gaborSurvey(1, surface, &below, &waiting); }
  if (GABOR_LAYERS > 2) { lower.z = gaborSurvey(2, surface, &below, &waiting); }
  if (GABOR_LAYERS > 3) { lower.w = gaborSurvey(3, surface, &below, &waiting); }
  if (GABOR_LAYERS > 4) { upper.x = gaborSurvey(4, surface, &below, &waiting); }
  if (GABOR_LAYERS > 5) { upper.y = gaborSurvey(5, surface, &below, &waiting); }
  if (GABOR_LAYERS > 6) { upper.z = gaborSurvey(6, surface, &below, &waiting); }
  if (GABOR_LAYERS > 7) { upper.w = gaborSurvey(7, surface, &below, &waiting); }
#if defined(GABOR_PATCHES) || defined(GABOR_BY_NOISE)
  // These rules are dear, so each pixel goes through those alone that reach it. The first layer's bit is always set.
  for (var visited = 0; visited < GABOR_LAYERS; visited++) {
    // The highest bit that is set, as a float, has its number in its exponent.
    let index = (bitcast<i32>(f32(i32(waiting))) >> 23u) - 127;
    waiting -= 1u << u32(index);
    let four = select(upper, lower, index < 4);
    let two = select(four.zw, four.xy, (index & 2) == 0);
    let share = select(two.y, two.x, (index & 1) == 0);
    if ((index > 0 && gaborAddCover(index, share, surface, &covers)) || waiting <= 1u) { break; }
  }
#else
  var isHidden = false;
  if (GABOR_LAYERS > 7 && !isHidden) { isHidden = gaborAddCover(7, upper.w, surface, &covers); }
  if (GABOR_LAYERS > 6 && !isHidden) { isHidden = gaborAddCover(6, upper.z, surface, &covers); }
  if (GABOR_LAYERS > 5 && !isHidden) { isHidden = gaborAddCover(5, upper.y, surface, &covers); }
  if (GABOR_LAYERS > 4 && !isHidden) { isHidden = gaborAddCover(4, upper.x, surface, &covers); }
  if (GABOR_LAYERS > 3 && !isHidden) { isHidden = gaborAddCover(3, lower.w, surface, &covers); }
  if (GABOR_LAYERS > 2 && !isHidden) { isHidden = gaborAddCover(2, lower.z, surface, &covers); }
  if (GABOR_LAYERS > 1 && !isHidden) { isHidden = gaborAddCover(1, lower.y, surface, &covers); }
#endif
#ifdef GABOR_LOW
  // The first layer lies under everything.
  gaborAddMean(0, 1.0, surface, &covers);
#endif
  return covers;
}

// Gives a layer that was just drawn its own roughness. Returns its part of `gaborMetal`.
fn gaborApplyFinish(layer: i32, own: ptr<function, GaborResult>) -> vec2f {
  let finish = gaborFinish(layer);
#ifdef GABOR_FINISH
  (*own).roughness = min(1.0, (*own).roughness * finish.roughness);
#endif
#ifdef GABOR_METAL
  (*own).color = mix((*own).color, finish.falseColor, finish.showsFalseColor);
  var metallic = finish.metallic;
#ifdef GABOR_METALNESS
  metallic *= mix(1.0, gaborMetalness(), finish.hasMetalnessMap);
#endif
  return vec2f(metallic, finish.hasMetallic);
#else
  return vec2f(0.0);
#endif
}

#ifdef GABOR_LOW
fn gaborLayers(surface: GaborInput) -> GaborResult {
  gaborReadSources(surface, gaborWander(surface));
  let covers = gaborCovers(surface);
  let layer = gaborLayerAt(covers.index);
  let others = covers.color - covers.ownMean;
  var result = gaborLayer(layer, surface);
  gaborMetal = gaborApplyFinish(layer, &result);
  result.color = clamp(result.color + others, vec3f(0.0), vec3f(1.0));
  return result;
}
#else
// Lays a layer that was just drawn on the ground so far. Returns its opacity.
// It shows where its relief is high enough to cover that share: a crisp border from near by, and its average once the
// relief is filtered away. Where it or the ground has shapes, it is its height above the ground that counts.
fn gaborLayOver(layer: i32, cover: f32, ground: GaborResult, own: ptr<function, GaborResult>) -> f32 {
  let sizes = normalize(vec2f((*own).level.deviation + 1e-12, ground.level.deviation * max((*own).level.isShapes, ground.level.isShapes)));
  let lost = max(length(sizes * vec2f((*own).level.lost, ground.level.lost)), GABOR_LEAST_BLUR);
  let edge = gaborSoften(layer, sizes.x * (*own).level.value - sizes.y * ground.level.value, lost);
#ifdef GABOR_SPLAT_WEIGHTS
  let margin = GABOR_MARGIN * (1.0 - edge.y);
#else
  let margin = GABOR_MARGIN * (1.0 - gaborSoften(layer, 0.0, 0.0).y);
#endif
  var opacity = gaborBreakUp(cover, edge.x, edge.y, margin);
#ifdef GABOR_SOFT
  opacity *= 1.0 - gaborRuleEdge(layer).transparency;
#endif
  (*own).color = mix(ground.color, (*own).color, opacity);
  (*own).roughness = mix(ground.roughness, (*own).roughness, opacity);
  (*own).gloss = mix(ground.gloss, (*own).gloss, opacity);
  (*own).occlusion = mix(ground.occlusion, (*own).occlusion, opacity);
  (*own).slope = mix(ground.slope, (*own).slope, opacity);
  // The higher of two reliefs lies above their mean, which would cost the next layer a part of its share.
  let bias = GABOR_WINNER_BIAS * cover * (1.0 - cover) * (1.0 - edge.y * edge.y) * mix(sizes.y, sizes.x, opacity);
  (*own).level.value = mix(ground.level.value, (*own).level.value, opacity) - bias;
  (*own).level.lost = mix(ground.level.lost, (*own).level.lost, opacity);
  (*own).level.deviation = mix(ground.level.deviation, (*own).level.deviation, opacity);
#ifdef GABOR_NOISE
  (*own).level.isShapes = mix(ground.level.isShapes, (*own).level.isShapes, opacity);
#endif
  return opacity;
}

fn gaborLayers(surface: GaborInput) -> GaborResult {
  gaborReadSources(surface, gaborWander(surface));
  let covers = gaborCovers(surface);
  var above = covers.above;
  // The lowest layer has no cover.
  var entry = u32(covers.index);
  var ground = GaborResult(vec3f(0.0), 0.0, 0.0, 0.0, vec3f(0.0), GaborLevel(0.0, 0.0, 0.0, 1.0));
  gaborMetal = vec2f(0.0);
#ifdef GABOR_EXTRAS
  var extras: array<vec4f, GABOR_EXTRA_SLICES>;
  for (var slice = 0; slice < GABOR_EXTRA_SLICES; slice++) { extras[slice] = vec4f(0.0); }
#endif
  for (var visited = 0; visited < GABOR_LAYERS; visited++) {
    let layer = gaborLayerAt(i32(entry));
    var own = gaborLayer(layer, surface);
    let metal = gaborApplyFinish(layer, &own);
    var opacity = 1.0;
    if ((entry & 0xfff8u) != 0u) { opacity = gaborLayOver(layer, f32(i32(entry & 0xfff8u)) / (8.0 * GABOR_COVER_STEPS), ground, &own); }
    gaborMetal = mix(gaborMetal, metal, opacity);
#ifdef GABOR_EXTRAS
    for (var slice = 0; slice < GABOR_EXTRA_SLICES; slice++) { extras[slice] = mix(extras[slice], gaborExtras[slice], opacity); }
#endif
    ground = own;
    if (above.x == 0u) { break; }
    entry = above.x;
    above &= GABOR_USED_WORDS;
    above = (above >> vec4u(16u)) | vec4u(above.yzw << vec3u(16u), 0u);
  }
#ifdef GABOR_EXTRAS
  gaborExtras = extras;
#endif
  return ground;
}
#endif
#endif
