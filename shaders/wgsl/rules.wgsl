// How much of the ground a terrain layer's rule covers. See src/babylon/terrain/write-rules.ts.
//   GABOR_PATCHES        borders wander and break into patches: two fetches, only near a border
//   GABOR_WANDER         the same for splat maps, and so everywhere
//   GABOR_SPLAT_WEIGHTS  painted layers share the ground by their weights
//   GABOR_PAINT          a constant share, and a map that overrides the rule
//   GABOR_SOFT           layers have a softness and an opacity
//   GABOR_BY_...         a bit for each layer whose rule has that part, so that the others get no code for it
#ifdef GABOR_TERRAIN

// Gives a share of the ground to the places where Gaussian noise is high enough. The noise and the softness of the
// edge make a unit variance together. The logistic curve stands in for the normal distribution.
// Its tails are cut by `margin`, so that most places need only one layer.
fn gaborBreakUp(cover: f32, noise: f32, softness: f32, margin: f32) -> f32 {
  let odds = log(max(cover, 1e-6) / max(1.0 - cover, 1e-6)) + GABOR_LOGISTIC_SLOPE * noise;
  let share = clamp((1.0 + 2.0 * margin) / (1.0 + exp(clamp(-odds / softness, -20.0, 20.0))) - margin, 0.0, 1.0);
  return select(1.0, share, cover < 1.0);
}

// A soft layer moves a part of a border's variance from its noise to its softness. Returns the new noise and softness.
fn gaborSoften(layer: i32, noise: f32, softness: f32) -> vec2f {
#ifdef GABOR_SOFT
  let own = gaborRuleEdge(layer).softness;
  return vec2f(noise * sqrt(1.0 - own * own), sqrt(mix(softness * softness, 1.0, own * own)));
#else
  return vec2f(noise, softness);
#endif
}

#ifdef GABOR_PATCHES
// The noise of borders at this pixel, for the size of patch that was last asked for.
struct GaborBorders {
  size: f32,
  fine: vec4f,
  coarse: vec4f,
  lost: vec2f, // the variance that filtering has taken from each
};
var<private> gaborBorders: GaborBorders;

// `layer` is one whose patches have that size.
fn gaborReadBorders(layer: i32, size: f32) {
#ifdef GABOR_LOW
  // Keeping the last noise would take more registers than a phone has to spare.
  gaborBorders.size = 0.0;
#endif
  if (size != gaborBorders.size) {
    let turn = vec2f(GABOR_COARSE_COSINE, GABOR_COARSE_SINE);
    let footprints = vec2f(1.0, length(turn)) * gaborWorld.footprint / (GABOR_PATCHES_PER_MAP * size);
    var fine = vec4f(0.0);
    var coarse = vec4f(0.0);
    var sides = gaborWorld.sides;
    for (var visited = 0; visited < 3; visited++) {
      let side = gaborTakePlane(&sides);
      let at = gaborOnPlane(gaborWorld.position, side) / (GABOR_PATCHES_PER_MAP * size);
      let origin = gaborPatchOrigin(layer, gaborIndexOf(side)).maps + gaborSaltShift(gaborWorld.salt).xyxy;
      let own = gaborReadNoise(gaborTurn(turn, at) + origin.zw, GABOR_PATCH_SLICE, footprints.y);
      coarse += side.weight * own;
      fine += side.weight * gaborMixByCoarse(own, gaborReadNoise(at + origin.xy, GABOR_PATCH_SLICE, footprints.x));
      if (side.isLast) { break; }
    }
    let squares = footprints * footprints;
    gaborBorders = GaborBorders(size, fine, clamp(coarse, vec4f(-GABOR_WANDER_LIMIT), vec4f(GABOR_WANDER_LIMIT)), squares / (squares + GABOR_HALF_LOST * GABOR_HALF_LOST));
  }
}
#endif

// How far splat maps are read from the pixel: in UVs, and along the world's x and z.
fn gaborWander(surface: GaborInput) -> vec4f {
#ifdef GABOR_PATCHES
  gaborBorders.size = 0.0;
#endif
#ifdef GABOR_WANDER
  let size = gaborSplats().patchSize;
  gaborReadBorders(GABOR_FIRST_LAYER + gaborSplats().patchLayer * GABOR_LAYER_SLOTS, size);
  let shift = GABOR_SPLAT_WANDER * size * (gaborBorders.fine.zw + gaborBorders.coarse.wz);
  let area = surface.dx.x * surface.dy.z - surface.dx.z * surface.dy.x;
  let pixels = vec2f(shift.x * surface.dy.z - shift.y * surface.dy.x, shift.y * surface.dx.x - shift.x * surface.dx.z);
  // On a wall, no step leads along x and z.
  let least = 0.1 * length(cross(surface.dx, surface.dy)) + 1e-30;
  let counts = pixels * sign(area) / max(abs(area), least);
  return vec4f(counts.x * surface.uvSteps.xy + counts.y * surface.uvSteps.zw, shift);
#else
  return vec4f(0.0);
#endif
}

fn gaborLayerAt(index: i32) -> i32 {
  // The mask changes nothing, but tells the compiler that a short multiplication will do.
  return GABOR_FIRST_LAYER + (index & 7) * GABOR_LAYER_SLOTS;
}

// The layer's share by its splat map and the vertex colour.
fn gaborPainted(layer: i32) -> f32 {
  var painted = 1.0;
#if GABOR_MAPS > 0
  painted = gaborFollow(gaborRuleMaps(layer).splat);
#endif
#if GABOR_BY_COLOR > 0
  painted *= gaborFollow(gaborRuleMaps(layer).vertexColor);
#endif
  return painted;
}

fn gaborWithin(ramps: vec4f) -> f32 {
  let parts = clamp(ramps, vec4f(0.0), vec4f(1.0));
  return parts.x * parts.y * parts.z * parts.w;
}

// `paint` runs from −1, which removes the layer, to 1.
fn gaborOverride(cover: f32, paint: f32) -> f32 {
#ifdef GABOR_PAINT
  return mix(cover, step(0.0, paint), abs(paint));
#else
  return cover;
#endif
}

// `below` is the sum of the weights of the layers before this one.
fn gaborCover(index: i32, surface: GaborInput, below: ptr<function, f32>) -> f32 {
  let layer = gaborLayerAt(index);
  var cover = gaborPainted(layer);
#if defined(GABOR_PATCHES) || defined(GABOR_SPLAT_WEIGHTS)
  let border = gaborRuleBorder(layer);
#endif
#ifdef GABOR_SPLAT_WEIGHTS
  *below += border.hasWeight * cover;
  cover = max(border.isBase, cover / mix(1.0, max(0.99999 * (*below), 1e-6), border.hasWeight));
  cover = min(cover, 1.0);
#endif
  var paint = 0.0;
#ifdef GABOR_PAINT
  let brush = gaborRulePaint(layer);
  cover *= brush.cover;
  paint = 2.0 * gaborFollow(GaborRamp(brush.source, brush.component, 0.0, 1.0)) - 1.0;
  paint = brush.isPainted * sign(paint) * clamp((1.0 + 2.0 * GABOR_PAINT_SLACK) * abs(paint) - GABOR_PAINT_SLACK, 0.0, 1.0);
#endif
  // Most layers lie far from most pixels, and a few comparisons tell.
  let bounds = gaborRuleReach(layer);
  var beyond = max(bounds.lows - gaborSources[0].zw, gaborSources[0].zw - bounds.highs);
#ifdef GABOR_PATCHES
  beyond -= vec2f(length(surface.bearing.xz) * (bounds.spreads.x + 0.5 * gaborWorld.footprint), bounds.spreads.y * gaborSources[0].w);
#endif
  if (max(beyond.x, beyond.y) > 0.0 && paint <= 0.0) { return 0.0; }
#if GABOR_BY_CURVATURE > 0
  if (gaborHasBit(GABOR_BY_CURVATURE, index)) {
    let curvature = gaborRuleCurvature(layer);
    cover *= gaborWithin(vec4f((surface.curvature - curvature.starts) * curvature.gains, 1.0, 1.0));
  }
#endif
#if GABOR_BY_ASPECT > 0
  let aspect = gaborRuleAspect(layer);
  let steepness = length(surface.bearing.xz);
  if (gaborHasBit(GABOR_BY_ASPECT, index) && aspect.gain > 0.0) {
    let away = acos(clamp(dot(aspect.direction, surface.bearing.xz) / max(steepness, 1e-6), -1.0, 1.0));
    cover *= gaborWithin(vec4f((aspect.reach - away) * aspect.gain + 0.5, steepness / GABOR_LEAST_TILT - GABOR_TILT_SLACK, 1.0, 1.0));
  }
#endif

  // Rising ramps for height and slope, and falling ones. `wander` moves them, for a unit of the borders' noise.
  let gains = gaborRuleRanges(layer).gains;
  var ramps = (gaborSources[0].zwzw - gaborRuleRanges(layer).starts) * gains;
  var wander = vec4f(0.0);
#ifdef GABOR_PATCHES
  if (border.coarseShare > 0.0) {
    // A border is widened until patches have room in it. The pace is the ramps' change over one patch.
    // Rising and falling ramps are equally steep.
    let pace = gains.xy * vec2f(border.patchSize * length(surface.bearing.xz), GABOR_SLOPE_PER_PATCH * gaborSources[0].w);
    let narrowing = 1.0 / max(pace * vec2f(max(GABOR_BORDER_PATCHES, gaborWorld.footprint / border.patchSize), GABOR_BORDER_PATCHES), vec2f(1.0));
    ramps = (ramps - 0.5) * narrowing.xyxy + 0.5;
    wander = (GABOR_WANDER_PATCHES * pace * narrowing).xyxy * vec4f(1.0, 1.0, -1.0, -1.0);
  }
#endif
  let reach = GABOR_WANDER_LIMIT * abs(wander);
#if GABOR_BY_NOISE > 0
  let patches = gaborRuleNoise(layer);
  if (gaborHasBit(GABOR_BY_NOISE, index) && gaborNoisePlace(layer, GABOR_RULE_NOISE).perUnit * cover * gaborWithin(ramps + reach) > 0.0) {
    let found = gaborWorldNoise(gaborNoisePlace(layer, GABOR_RULE_NOISE));
    let sharp = 1.0 - patches.softness * patches.softness;
    let soft = sqrt(1.0 - sharp + sharp * found.y);
    cover *= gaborBreakUp(patches.cover, sqrt(sharp) * found.x, soft, GABOR_MARGIN * (1.0 - soft));
  }
#endif
#ifdef GABOR_PATCHES
  if (border.patchSize * gaborOverride(cover * gaborWithin(ramps + reach), paint) > 0.0 && gaborOverride(cover * gaborWithin(ramps - reach), paint) < 1.0) {
    gaborReadBorders(layer, border.patchSize);
    // Each layer has a noise of its own.
    let pick = 1.0 - min(abs(vec4f(0.0, 1.0, 2.0, 3.0) - f32((index - 1) & 3)), vec4f(1.0));
    let noises = vec2f(dot(pick, gaborBorders.fine), dot(pick, gaborBorders.coarse) * (select(1.0, -1.0, index > 4)));
    let shares = (1.0 - GABOR_RELIEF_SHARE) * vec2f(1.0 - border.coarseShare, border.coarseShare);
    let edge = gaborSoften(layer, dot(sqrt(shares), noises), sqrt(GABOR_RELIEF_SHARE + dot(shares, gaborBorders.lost)));
    return gaborBreakUp(gaborOverride(cover * gaborWithin(ramps + wander * noises.y), paint), edge.x, edge.y, GABOR_MARGIN * (1.0 - edge.y));
  }
#endif
  return gaborOverride(cover * gaborWithin(ramps), paint);
}

// The weight of the first layer, which may be what the others leave.
fn gaborFirstWeight() -> f32 {
#ifdef GABOR_SPLAT_WEIGHTS
  var total = 0.0;
  for (var index = 0; index < GABOR_LAYERS; index++) {
    total += gaborRuleBorder(gaborLayerAt(index)).hasWeight * gaborPainted(gaborLayerAt(index));
  }
  let own = gaborRuleBorder(gaborLayerAt(0)).hasWeight * gaborPainted(gaborLayerAt(0));
  return own + gaborSplats().firstTakesRest * max(0.0, 1.0 - total);
#else
  return 0.0;
#endif
}
#endif
