// Layers, each over those before it. Only the ones that may show at a pixel are evaluated, from the bottom up.
//   GABOR_FINISH  layers have a roughness and a metalness of their own
//   GABOR_LOW     only the layer with the largest share is drawn, and the others add their mean colours
#ifdef GABOR_TERRAIN

// The sum of the layers' own metalness by their shares, and the share of those layers that have their own.
var<private> gaborMetal: vec2f;

// What the rules say at a pixel.
struct GaborCovers {
  lower: vec4f, // the covers of the first four layers
  upper: vec4f,
  waiting: u32, // a bit for each layer that is still to be drawn
  below: f32, // the sum of the weights of the layers so far
  winner: i32, // at low quality: the layer with the largest share, that share, and the mean colours by their shares
  share: f32,
  color: vec3f,
};

fn gaborMeanColor(layer: i32) -> vec3f {
  let color = min(gaborMeans(layer).color * gaborTint(layer), vec3f(1.0));
#ifdef GABOR_FINISH
  return mix(color, gaborFinish(layer).falseColor, gaborFinish(layer).showsFalseColor);
#else
  return color;
#endif
}

// Returns the layer's cover.
fn gaborApplyRule(index: i32, surface: GaborInput, covers: ptr<function, GaborCovers>) -> f32 {
  let layer = gaborLayerAt(index);
  var below = (*covers).below;
  let cover = gaborCover(index, surface, &below);
  (*covers).below = below;
  var opacity = 1.0;
#ifdef GABOR_SOFT
  opacity -= gaborRuleEdge(layer).transparency;
#endif
  if (cover > 0.0) {
    // Nothing shows below the highest layer that covers all.
    let share = cover * opacity;
    (*covers).waiting = (select((*covers).waiting, 0u, share >= 1.0)) | (1u << u32(index));
#ifdef GABOR_LOW
    (*covers).share *= 1.0 - share;
    (*covers).winner = select((*covers).winner, layer, share > (*covers).share);
    (*covers).share = max((*covers).share, share);
    (*covers).color = mix((*covers).color, gaborMeanColor(layer), share);
#endif
  }
  return cover;
}

fn gaborCovers(surface: GaborInput) -> GaborCovers {
  // The first layer lies under everything.
  var covers = GaborCovers(vec4f(1.0, 0.0, 0.0, 0.0), vec4f(0.0), 1u, gaborFirstWeight(), GABOR_FIRST_LAYER, 1.0, gaborMeanColor(GABOR_FIRST_LAYER));
#if GABOR_LAYERS > 1
  covers.lower.y = gaborApplyRule(1, surface, &covers);
#endif
#if GABOR_LAYERS > 2
  covers.lower.z = gaborApplyRule(2, surface, &covers);
#endif
#if GABOR_LAYERS > 3
  covers.lower.w = gaborApplyRule(3, surface, &covers);
#endif
#if GABOR_LAYERS > 4
  covers.upper.x = gaborApplyRule(4, surface, &covers);
#endif
#if GABOR_LAYERS > 5
  covers.upper.y = gaborApplyRule(5, surface, &covers);
#endif
#if GABOR_LAYERS > 6
  covers.upper.z = gaborApplyRule(6, surface, &covers);
#endif
#if GABOR_LAYERS > 7
  covers.upper.w = gaborApplyRule(7, surface, &covers);
#endif
  return covers;
}

// Gives a layer that was just drawn its own roughness. Returns its part of `gaborMetal`.
fn gaborApplyFinish(layer: i32, own: ptr<function, GaborResult>) -> vec2f {
#ifdef GABOR_FINISH
  let finish = gaborFinish(layer);
  (*own).roughness = min(1.0, (*own).roughness * finish.roughness);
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
  var result = gaborLayer(covers.winner, surface);
  gaborMetal = gaborApplyFinish(covers.winner, &result);
  result.color = clamp(result.color + covers.color - gaborMeanColor(covers.winner), vec3f(0.0), vec3f(1.0));
  return result;
}
#else
fn gaborLayers(surface: GaborInput) -> GaborResult {
  gaborReadSources(surface, gaborWander(surface));
  let covers = gaborCovers(surface);
  var waiting = covers.waiting;
  var result = GaborResult(vec3f(0.0), 0.0, 0.0, 0.0, vec3f(0.0), GaborLevel(0.0, 0.0, 0.0, 0.0));
  gaborMetal = vec2f(0.0);
#ifdef GABOR_EXTRAS
  var extras: array<vec4f, GABOR_EXTRA_SLICES>;
#endif
  for (var visited = 0; visited < GABOR_LAYERS; visited++) {
    // The lowest bit that is set, as a float, has its number in its exponent.
    let rest = waiting & (waiting - 1u);
    let index = (bitcast<i32>(f32(waiting - rest)) >> 23u) - 127;
    waiting = rest;
    let layer = gaborLayerAt(index);
    var own = gaborLayer(layer, surface);

    // The layer shows where its relief is high enough to cover that share: a crisp border from near by, and its average
    // once the relief is filtered away. Where it or the ground has shapes, it is its height above the ground that counts.
    var opacity = 1.0;
    var bias = 0.0;
    var sizes = vec2f(0.0);
    if (visited > 0) {
      let four = select(covers.upper, covers.lower, index < 4);
      let two = select(four.zw, four.xy, (index & 2) == 0);
      let cover = select(two.y, two.x, (index & 1) == 0);
      sizes = normalize(vec2f(own.level.deviation + 1e-12, result.level.deviation * max(own.level.isShapes, result.level.isShapes)));
      let lost = max(length(sizes * vec2f(own.level.lost, result.level.lost)), GABOR_LEAST_BLUR);
      let edge = gaborSoften(layer, sizes.x * own.level.value - sizes.y * result.level.value, lost);
#ifdef GABOR_SPLAT_WEIGHTS
      let margin = GABOR_MARGIN * (1.0 - edge.y);
#else
      let margin = GABOR_MARGIN * (1.0 - gaborSoften(layer, 0.0, 0.0).y);
#endif
      opacity = gaborBreakUp(cover, edge.x, edge.y, margin);
      bias = GABOR_WINNER_BIAS * cover * (1.0 - cover) * (1.0 - edge.y * edge.y);
    }
#ifdef GABOR_SOFT
    opacity *= 1.0 - gaborRuleEdge(layer).transparency;
#endif
    gaborMetal = mix(gaborMetal, gaborApplyFinish(layer, &own), opacity);
#ifdef GABOR_EXTRAS
    for (var slice = 0; slice < GABOR_EXTRA_SLICES; slice++) { extras[slice] = mix(extras[slice], gaborExtras[slice], opacity); }
#endif
    result.color = mix(result.color, own.color, opacity);
    result.roughness = mix(result.roughness, own.roughness, opacity);
    result.gloss = mix(result.gloss, own.gloss, opacity);
    result.occlusion = mix(result.occlusion, own.occlusion, opacity);
    result.slope = mix(result.slope, own.slope, opacity);
    result.level.value = mix(result.level.value, own.level.value, opacity);
    result.level.lost = mix(result.level.lost, own.level.lost, opacity);
    result.level.deviation = mix(result.level.deviation, own.level.deviation, opacity);
    result.level.isShapes = mix(result.level.isShapes, own.level.isShapes, opacity);
    // The higher of two reliefs lies above their mean, which would cost the next layer a part of its share.
    result.level.value -= bias * mix(sizes.y, sizes.x, opacity);
    if (waiting == 0u) { break; }
  }
#ifdef GABOR_EXTRAS
  gaborExtras = extras;
#endif
  return result;
}
#endif
#endif
