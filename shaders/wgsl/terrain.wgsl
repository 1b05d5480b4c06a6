// Layers, each over those before it. Only the ones that may show at a pixel are evaluated, from the bottom up.
// Loops leave by a `break` at their end: a software rasterizer runs a body once more when the test at its start fails.
//   GABOR_FINISH  layers have a roughness and a metalness of their own
#ifdef GABOR_TERRAIN

// The sum of the layers' own metalness by their shares, and the share of those layers that have their own.
var<private> gaborMetal: vec2f;

fn gaborLayers(surface: GaborInput) -> GaborResult {
  gaborReadSources(surface, gaborWander(surface));
  // The first layer lies under everything.
  var lower = vec4f(1.0, 0.0, 0.0, 0.0);
  var upper = vec4f(0.0);
  var below = gaborFirstWeight();
#if GABOR_LAYERS > 1
  lower.y = gaborCover(1, surface, &below);
#endif
#if GABOR_LAYERS > 2
  lower.z = gaborCover(2, surface, &below);
#endif
#if GABOR_LAYERS > 3
  lower.w = gaborCover(3, surface, &below);
#endif
#if GABOR_LAYERS > 4
  upper.x = gaborCover(4, surface, &below);
#endif
#if GABOR_LAYERS > 5
  upper.y = gaborCover(5, surface, &below);
#endif
#if GABOR_LAYERS > 6
  upper.z = gaborCover(6, surface, &below);
#endif
#if GABOR_LAYERS > 7
  upper.w = gaborCover(7, surface, &below);
#endif
  let indices = vec4f(0.0, 1.0, 2.0, 3.0);
  // Nothing shows below the highest layer that covers all.
#ifdef GABOR_SOFT
  let full = max(floor(lower) * gaborOpaque().lower * indices, floor(upper) * gaborOpaque().upper * (indices + 4.0));
#else
  let full = max(floor(lower) * indices, floor(upper) * (indices + 4.0));
#endif
  var index = max(max(full.x, full.y), max(full.z, full.w));
  var result = GaborResult(vec3f(0.0), 0.0, 0.0, 0.0, vec3f(0.0), GaborLevel(0.0, 0.0, 0.0, 0.0));
  gaborMetal = vec2f(0.0);
#ifdef GABOR_EXTRAS
  var extras: array<vec4f, GABOR_EXTRA_SLICES>;
#endif
  for (var visited = 0; visited < GABOR_LAYERS; visited++) {
    let cover = dot(lower, step(abs(indices - index), vec4f(0.5))) + dot(upper, step(abs(indices + 4.0 - index), vec4f(0.5)));
    let layer = gaborLayerAt(i32(index));
    var own = gaborLayer(layer, surface);

    // The layer shows where its relief is high enough to cover that share: a crisp border from near by, and its average
    // once the relief is filtered away. Where it or the ground has shapes, it is its height above the ground that counts.
    let sizes = normalize(vec2f(own.level.deviation + 1e-12, result.level.deviation * max(own.level.isShapes, result.level.isShapes)));
    let lost = max(length(sizes * vec2f(own.level.lost, result.level.lost)), GABOR_LEAST_BLUR);
    let edge = gaborSoften(layer, sizes.x * own.level.value - sizes.y * result.level.value, lost);
    let blur = edge.y;
#ifdef GABOR_SPLAT_WEIGHTS
    let margin = GABOR_MARGIN * (1.0 - blur);
#else
    let margin = GABOR_MARGIN * (1.0 - gaborSoften(layer, 0.0, 0.0).y);
#endif
    var opacity = gaborBreakUp(cover, edge.x, blur, margin);
#ifdef GABOR_SOFT
    opacity *= 1.0 - gaborRuleEdge(layer).transparency;
#endif
#ifdef GABOR_FINISH
    let finish = gaborFinish(layer);
    own.roughness = min(1.0, own.roughness * finish.roughness);
    own.color = mix(own.color, finish.falseColor, finish.showsFalseColor);
    var metallic = finish.metallic;
#ifdef GABOR_METALNESS
    metallic *= mix(1.0, gaborMetalness(), finish.hasMetalnessMap);
#endif
    gaborMetal = mix(gaborMetal, vec2f(metallic, finish.hasMetallic), opacity);
#endif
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
    result.level.value -= GABOR_WINNER_BIAS * cover * (1.0 - cover) * (1.0 - blur * blur) * mix(sizes.y, sizes.x, opacity);

    let waiting = max(sign(lower) * step(vec4f(index + 0.5), indices) * (8.0 - indices), sign(upper) * step(vec4f(index - 3.5), indices) * (4.0 - indices));
    index = 8.0 - max(max(waiting.x, waiting.y), max(waiting.z, waiting.w));
    if (index > 7.5) { break; }
  }
#ifdef GABOR_EXTRAS
  gaborExtras = extras;
#endif
  return result;
}
#endif
