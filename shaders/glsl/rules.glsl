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
float gaborBreakUp(float cover, float noise, float softness, float margin) {
  float odds = log(max(cover, 1e-6) / max(1.0 - cover, 1e-6)) + GABOR_LOGISTIC_SLOPE * noise;
  float share = clamp((1.0 + 2.0 * margin) / (1.0 + exp(clamp(-odds / softness, -20.0, 20.0))) - margin, 0.0, 1.0);
  return cover < 1.0 ? share : 1.0;
}

// A soft layer moves a part of a border's variance from its noise to its softness. Returns the new noise and softness.
vec2 gaborSoften(int layer, float noise, float softness) {
#ifdef GABOR_SOFT
  float own = gaborRuleEdge(layer).softness;
  return vec2(noise * sqrt(1.0 - own * own), sqrt(mix(softness * softness, 1.0, own * own)));
#else
  return vec2(noise, softness);
#endif
}

#ifdef GABOR_PATCHES
// The noise of borders at this pixel, for the size of patch that was last asked for.
struct GaborBorders {
  float size;
  vec4 fine;
  vec4 coarse;
  vec2 lost; // the variance that filtering has taken from each
};
GaborBorders gaborBorders;

// `layer` is one whose patches have that size.
void gaborReadBorders(int layer, float size) {
#ifdef GABOR_LOW
  // Keeping the last noise would take more registers than a phone has to spare.
  gaborBorders.size = 0.0;
#endif
  if (size != gaborBorders.size) {
    vec2 turn = vec2(GABOR_COARSE_COSINE, GABOR_COARSE_SINE);
    vec2 footprints = vec2(1.0, length(turn)) * gaborWorld.footprint / (GABOR_PATCHES_PER_MAP * size);
    vec4 fine = vec4(0.0);
    vec4 coarse = vec4(0.0);
    vec3 sides = gaborWorld.sides;
    for (int visited = 0; visited < 3; visited++) {
      GaborPick side = gaborTakePlane(sides);
      vec2 at = gaborOnPlane(gaborWorld.position, side) / (GABOR_PATCHES_PER_MAP * size);
      vec4 origin = gaborPatchOrigin(layer, gaborIndexOf(side)).maps + gaborSaltShift(gaborWorld.salt).xyxy;
      vec4 own = gaborReadNoise(gaborTurn(turn, at) + origin.zw, GABOR_PATCH_SLICE, footprints.y);
      coarse += side.weight * own;
      fine += side.weight * gaborMixByCoarse(own, gaborReadNoise(at + origin.xy, GABOR_PATCH_SLICE, footprints.x));
      if (side.isLast) break;
    }
    vec2 squares = footprints * footprints;
    gaborBorders = GaborBorders(size, fine, clamp(coarse, vec4(-GABOR_WANDER_LIMIT), vec4(GABOR_WANDER_LIMIT)), squares / (squares + GABOR_HALF_LOST * GABOR_HALF_LOST));
  }
}
#endif

// How far splat maps are read from the pixel: in UVs, and along the world's x and z.
vec4 gaborWander(GaborInput surface) {
#ifdef GABOR_PATCHES
  gaborBorders.size = 0.0;
#endif
#ifdef GABOR_WANDER
  float size = gaborSplats().patchSize;
  gaborReadBorders(GABOR_FIRST_LAYER + gaborSplats().patchLayer * GABOR_LAYER_SLOTS, size);
  vec2 shift = GABOR_SPLAT_WANDER * size * (gaborBorders.fine.zw + gaborBorders.coarse.wz);
  float area = surface.dx.x * surface.dy.z - surface.dx.z * surface.dy.x;
  vec2 pixels = vec2(shift.x * surface.dy.z - shift.y * surface.dy.x, shift.y * surface.dx.x - shift.x * surface.dx.z);
  // On a wall, no step leads along x and z.
  float least = 0.1 * length(cross(surface.dx, surface.dy)) + 1e-30;
  vec2 counts = pixels * sign(area) / max(abs(area), least);
  return vec4(counts.x * surface.uvSteps.xy + counts.y * surface.uvSteps.zw, shift);
#else
  return vec4(0.0);
#endif
}

int gaborLayerAt(int index) {
  // The mask changes nothing, but tells the compiler that a short multiplication will do.
  return GABOR_FIRST_LAYER + (index & 7) * GABOR_LAYER_SLOTS;
}

// The layer's share by its splat map and the vertex colour.
float gaborPainted(int layer) {
  float painted = 1.0;
#if GABOR_MAPS > 0
  painted = gaborFollow(gaborRuleMaps(layer).splat);
#endif
#if GABOR_BY_COLOR > 0
  painted *= gaborFollow(gaborRuleMaps(layer).vertexColor);
#endif
  return painted;
}

float gaborWithin(vec4 ramps) {
  vec4 parts = clamp(ramps, vec4(0.0), vec4(1.0));
  return parts.x * parts.y * parts.z * parts.w;
}

// `paint` runs from −1, which removes the layer, to 1.
float gaborOverride(float cover, float paint) {
#ifdef GABOR_PAINT
  return mix(cover, step(0.0, paint), abs(paint));
#else
  return cover;
#endif
}

// `below` is the sum of the weights of the layers before this one.
float gaborCover(int index, GaborInput surface, inout float below) {
  int layer = gaborLayerAt(index);
  float cover = gaborPainted(layer);
#if defined(GABOR_PATCHES) || defined(GABOR_SPLAT_WEIGHTS)
  GaborRuleBorder border = gaborRuleBorder(layer);
#endif
#ifdef GABOR_SPLAT_WEIGHTS
  below += border.hasWeight * cover;
  cover = max(border.isBase, cover / mix(1.0, max(0.99999 * below, 1e-6), border.hasWeight));
  cover = min(cover, 1.0);
#endif
  float paint = 0.0;
#ifdef GABOR_PAINT
  GaborRulePaint brush = gaborRulePaint(layer);
  cover *= brush.cover;
  paint = 2.0 * gaborFollow(GaborRamp(brush.source, brush.component, 0.0, 1.0)) - 1.0;
  paint = brush.isPainted * sign(paint) * clamp((1.0 + 2.0 * GABOR_PAINT_SLACK) * abs(paint) - GABOR_PAINT_SLACK, 0.0, 1.0);
#endif
  // Most layers lie far from most pixels, and a few comparisons tell.
  GaborRuleReach bounds = gaborRuleReach(layer);
  vec2 beyond = max(bounds.lows - gaborSources[0].zw, gaborSources[0].zw - bounds.highs);
#ifdef GABOR_PATCHES
  beyond -= vec2(length(surface.bearing.xz) * (bounds.spreads.x + 0.5 * gaborWorld.footprint), bounds.spreads.y * gaborSources[0].w);
#endif
  if (max(beyond.x, beyond.y) > 0.0 && paint <= 0.0) return 0.0;
#if GABOR_BY_CURVATURE > 0
  if (gaborHasBit(GABOR_BY_CURVATURE, index)) {
    GaborRuleCurvature curvature = gaborRuleCurvature(layer);
    cover *= gaborWithin(vec4((surface.curvature - curvature.starts) * curvature.gains, 1.0, 1.0));
  }
#endif
#if GABOR_BY_ASPECT > 0
  GaborRuleAspect aspect = gaborRuleAspect(layer);
  float steepness = length(surface.bearing.xz);
  if (gaborHasBit(GABOR_BY_ASPECT, index) && aspect.gain > 0.0) {
    float away = acos(clamp(dot(aspect.direction, surface.bearing.xz) / max(steepness, 1e-6), -1.0, 1.0));
    cover *= gaborWithin(vec4((aspect.reach - away) * aspect.gain + 0.5, steepness / GABOR_LEAST_TILT - GABOR_TILT_SLACK, 1.0, 1.0));
  }
#endif

  // Rising ramps for height and slope, and falling ones. `wander` moves them, for a unit of the borders' noise.
  vec4 gains = gaborRuleRanges(layer).gains;
  vec4 ramps = (gaborSources[0].zwzw - gaborRuleRanges(layer).starts) * gains;
  vec4 wander = vec4(0.0);
#ifdef GABOR_PATCHES
  if (border.coarseShare > 0.0) {
    // A border is widened until patches have room in it. The pace is the ramps' change over one patch.
    // Rising and falling ramps are equally steep.
    vec2 pace = gains.xy * vec2(border.patchSize * length(surface.bearing.xz), GABOR_SLOPE_PER_PATCH * gaborSources[0].w);
    vec2 narrowing = 1.0 / max(pace * vec2(max(GABOR_BORDER_PATCHES, gaborWorld.footprint / border.patchSize), GABOR_BORDER_PATCHES), vec2(1.0));
    ramps = (ramps - 0.5) * narrowing.xyxy + 0.5;
    wander = (GABOR_WANDER_PATCHES * pace * narrowing).xyxy * vec4(1.0, 1.0, -1.0, -1.0);
  }
#endif
  vec4 reach = GABOR_WANDER_LIMIT * abs(wander);
#if GABOR_BY_NOISE > 0
  GaborRuleNoise patches = gaborRuleNoise(layer);
  if (gaborHasBit(GABOR_BY_NOISE, index) && gaborNoisePlace(layer, GABOR_RULE_NOISE).perUnit * cover * gaborWithin(ramps + reach) > 0.0) {
    vec2 found = gaborWorldNoise(gaborNoisePlace(layer, GABOR_RULE_NOISE));
    float sharp = 1.0 - patches.softness * patches.softness;
    float soft = sqrt(1.0 - sharp + sharp * found.y);
    cover *= gaborBreakUp(patches.cover, sqrt(sharp) * found.x, soft, GABOR_MARGIN * (1.0 - soft));
  }
#endif
#ifdef GABOR_PATCHES
  if (border.patchSize * gaborOverride(cover * gaborWithin(ramps + reach), paint) > 0.0 && gaborOverride(cover * gaborWithin(ramps - reach), paint) < 1.0) {
    gaborReadBorders(layer, border.patchSize);
    // Each layer has a noise of its own.
    vec4 pick = 1.0 - min(abs(vec4(0.0, 1.0, 2.0, 3.0) - float((index - 1) & 3)), vec4(1.0));
    vec2 noises = vec2(dot(pick, gaborBorders.fine), dot(pick, gaborBorders.coarse) * (index > 4 ? -1.0 : 1.0));
    vec2 shares = (1.0 - GABOR_RELIEF_SHARE) * vec2(1.0 - border.coarseShare, border.coarseShare);
    vec2 edge = gaborSoften(layer, dot(sqrt(shares), noises), sqrt(GABOR_RELIEF_SHARE + dot(shares, gaborBorders.lost)));
    return gaborBreakUp(gaborOverride(cover * gaborWithin(ramps + wander * noises.y), paint), edge.x, edge.y, GABOR_MARGIN * (1.0 - edge.y));
  }
#endif
  return gaborOverride(cover * gaborWithin(ramps), paint);
}

// The weight of the first layer, which may be what the others leave.
float gaborFirstWeight() {
#ifdef GABOR_SPLAT_WEIGHTS
  float total = 0.0;
  for (int index = 0; index < GABOR_LAYERS; index++) {
    total += gaborRuleBorder(gaborLayerAt(index)).hasWeight * gaborPainted(gaborLayerAt(index));
  }
  float own = gaborRuleBorder(gaborLayerAt(0)).hasWeight * gaborPainted(gaborLayerAt(0));
  return own + gaborSplats().firstTakesRest * max(0.0, 1.0 - total);
#else
  return 0.0;
#endif
}
#endif
