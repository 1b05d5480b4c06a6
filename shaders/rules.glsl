// Computes the fraction of the ground that a terrain layer's rule covers. See src/babylon/terrain/write-rules.ts.
//   GABOR_PATCHES        noise displaces borders and breaks them into patches: two fetches, only near a border
//   GABOR_WANDER         noise also displaces the splat maps, which takes those fetches at every pixel
//   GABOR_SPLAT_WEIGHTS  painted layers share the ground by their weights
//   GABOR_PAINT          a rule may have a constant coverage factor, and a paint map that overrides the rule
//   GABOR_SOFT           layers have a softness and an opacity
//   GABOR_BY_...         at least one rule tests that property, such as GABOR_BY_ASPECT
#ifdef GABOR_TERRAIN

// Soft-thresholds Gaussian noise so that a given share of the ground is covered on average. `odds` is log2(share / (1 −
// share)). The variances of the noise and of the edge's softness must sum to one. A logistic curve approximates the
// normal CDF, with its tails cut by `margin` so that most pixels need only one layer.
float gaborBreakUpByOdds(float odds, float noise, float softness, float margin) {
  float ahead = (odds + (GABOR_LOG2_E * GABOR_LOGISTIC_SLOPE) * noise) / softness;
  return clamp((1.0 + 2.0 * margin) / (1.0 + exp2(clamp(-ahead, -30.0, 30.0))) - margin, 0.0, 1.0);
}

float gaborBreakUp(float cover, float noise, float softness, float margin) {
  float odds = log2(max(cover, 1e-6) / max(1.0 - cover, 1e-6));
  return cover < 1.0 ? gaborBreakUpByOdds(odds, noise, softness, margin) : 1.0;
}

// Applies a layer's `softness` to a border, by weakening the noise that makes the border ragged and widening the blend,
// so that their variances still sum to one. Returns the new noise and the new blend width.
vec2 gaborSoften(int layer, float noise, float softness) {
#ifdef GABOR_SOFT
  float own = gaborRuleEdge(layer).softness;
  return vec2(noise * sqrt(1.0 - own * own), sqrt(mix(softness * softness, 1.0, own * own)));
#else
  return vec2(noise, softness);
#endif
}

#ifdef GABOR_PATCHES
// The fine and coarse noise that shapes the borders between layers at this pixel.
struct GaborBorders {
  vec4 fine;
  vec4 coarse;
  vec2 lost; // the variance that filtering has removed from the fine noise (x) and the coarse noise (y)
};

// Samples the noise that breaks a layer's border into patches, scaled to that layer's patch size.
GaborBorders gaborReadBorders(int layer, GaborInput surface) {
  float perUnit = gaborPatchSize(layer).mapsPerUnit;
  vec2 turn = vec2(GABOR_COARSE_COSINE, GABOR_COARSE_SINE);
  vec2 squares = vec2(1.0, dot(turn, turn)) * (surface.footprint * perUnit) * (surface.footprint * perUnit);
  float level = gaborNoiseLevel(squares.x);
  vec4 fine = vec4(0.0);
  vec4 coarse = vec4(0.0);
  vec3 sides = gaborWorldSides(surface);
  for (int visited = 0; visited < 3; visited++) {
    GaborPick side = gaborTakePlane(sides);
    vec2 at = gaborOnPlane(surface.position, side) * perUnit;
    vec4 origin = gaborPatchOrigin(layer, gaborIndexOf(side)).maps + gaborSaltShift(surface.salt).xyxy;
    vec4 own = gaborReadNoise(gaborTurn(turn, at) + origin.zw, GABOR_PATCH_SLICE, level + log2(length(turn)));
    coarse += side.weight * own;
    fine += gaborMixByCoarse(own, gaborReadNoise(at + origin.xy, GABOR_PATCH_SLICE, level), side.weight);
    if (side.isLast) break;
  }
  return GaborBorders(fine, coarse, squares / (squares + GABOR_HALF_VARIANCE_FOOTPRINT * GABOR_HALF_VARIANCE_FOOTPRINT));
}
#endif

// Returns the noisy offset that is added to the splat maps' sampling position: in UVs (xy), and along the world's x and
// z (zw).
vec4 gaborWander(GaborInput surface) {
#ifdef GABOR_WANDER
  GaborBorders borders = gaborReadBorders(GABOR_FIRST_LAYER + gaborSplats().patchLayer * GABOR_LAYER_SLOTS, surface);
  vec2 shift = GABOR_SPLAT_WANDER * gaborSplats().patchSize * (borders.fine.zw + clamp(borders.coarse.wz, -GABOR_WANDER_LIMIT, GABOR_WANDER_LIMIT));
  float area = surface.dx.x * surface.dy.z - surface.dx.z * surface.dy.x;
  vec2 pixels = vec2(shift.x * surface.dy.z - shift.y * surface.dy.x, shift.y * surface.dx.x - shift.x * surface.dx.z);
  // On a wall the pixel has no area in XZ, so put a lower bound on the divisor.
  float least = 0.1 * length(cross(surface.dx, surface.dy)) + 1e-30;
  vec2 counts = pixels * sign(area) / max(abs(area), least);
  return vec4(counts.x * surface.uvSteps.xy + counts.y * surface.uvSteps.zw, shift);
#else
  return vec4(0.0);
#endif
}

int gaborLayerAt(int index) {
  // The mask does not change the index, but lets the compiler use a cheaper, narrower multiplication.
  return GABOR_FIRST_LAYER + (index & (GABOR_CAPACITY - 1)) * GABOR_LAYER_SLOTS;
}

// Returns the layer's share of the ground according to its splat map and the vertex colour.
float gaborPainted(int layer) {
  float painted = 1.0;
#if GABOR_MAPS > 0
  painted = gaborFollow(gaborRuleMaps(layer).splat);
#endif
#ifdef GABOR_BY_COLOR
  painted *= gaborFollow(gaborRuleMaps(layer).vertexColor);
#endif
  return painted;
}

float gaborWithin(vec4 ramps) {
  vec4 parts = clamp(ramps, vec4(0.0), vec4(1.0));
  return parts.x * parts.y * parts.z * parts.w;
}

// Converts a paint map's value to the range from −1, which erases the layer, to 1, which paints it fully.
float gaborSignedPaint(float value) {
  float paint = 2.0 * value - 1.0;
  return sign(paint) * clamp((1.0 + 2.0 * GABOR_PAINT_SLACK) * abs(paint) - GABOR_PAINT_SLACK, 0.0, 1.0);
}

// Returns how the layer's paint overrides its rule: the final coverage is x + y × the coverage that the rule gives.
vec2 gaborOverrideOf(int layer) {
#if defined(GABOR_PAINT) && GABOR_MAPS > 0
  GaborRulePaint brush = gaborRulePaint(layer);
  float paint = brush.isPainted * gaborSignedPaint(gaborFollow(GaborRamp(brush.source, brush.component, 0.0, 1.0)));
  return vec2(max(paint, 0.0), 1.0 - abs(paint));
#else
  return vec2(0.0, 1.0);
#endif
}

float gaborOverride(float cover, vec2 paint) {
#if GABOR_PALETTE_MAP > 0
  return min(paint.x + paint.y * cover, 1.0);
#elif defined(GABOR_PAINT) && GABOR_MAPS > 0
  return cover < 1.0 || paint.x <= 0.0 ? paint.x + paint.y * cover : 1.0;
#else
  return cover;
#endif
}

// Returns the fraction of the ground that the layer's splat map and the vertex colour assign to the layer. On entry,
// `weights` is the total splat weight of this layer and the layers below. This layer's weight is then subtracted from
// `weights`.
float gaborShare(int layer, inout float weights) {
  float share = gaborPainted(layer);
#ifdef GABOR_SPLAT_WEIGHTS
  GaborRuleBorder border = gaborRuleBorder(layer);
  float upToOwn = weights;
  weights -= border.hasWeight * share;
  share = min(1.0, max(border.isBase, share / mix(1.0, max(0.9999 * upToOwn, 1e-6), border.hasWeight)));
#endif
#ifdef GABOR_PAINT
  share *= gaborRulePaint(layer).cover;
#endif
  return share;
}

// Applies the layer's rule and paint to `share`, the layer's coverage from its splat map. Returns the fraction of the
// ground to cover (x), and that fraction before noise breaks the layer's border into patches (y).
vec2 gaborCover(int layer, GaborInput surface, float share, vec2 paint) {
  // Linear ramps fade the layer in at the lower ends of its height and slope ranges (xy), and out at the upper ends
  // (zw). `wander` is the ramps' shift per unit of border noise.
  vec4 ramps = (surface.site.xyxy - gaborRuleRanges(layer).starts) * gaborRuleRanges(layer).gains;
  vec4 wander = vec4(0.0);
  float steepness = length(surface.bearing.xz);
#ifdef GABOR_PATCHES
  // Widen the layer's border until noise patches fit into it. `pace` is how much the height ramp and the slope ramp
  // change across one patch.
  GaborRulePatches patches = gaborRulePatches(layer);
  vec2 pace = patches.paces * vec2(steepness, surface.site.y);
  float inPixel = surface.footprint * gaborPatchSize(layer).mapsPerUnit * GABOR_PATCHES_PER_MAP;
  vec2 narrowing = 1.0 / max(pace * vec2(max(GABOR_BORDER_PATCHES, inPixel), GABOR_BORDER_PATCHES), vec2(1.0));
  ramps = (ramps - 0.5) * narrowing.xyxy + 0.5;
  wander = (GABOR_WANDER_PATCHES * pace * narrowing).xyxy * vec4(1.0, 1.0, -1.0, -1.0);
#endif
  vec4 reach = GABOR_WANDER_LIMIT * abs(wander);
  float atMost = gaborWithin(ramps + reach);
  float cover = share;
#ifdef GABOR_BY_CURVATURE
  GaborRuleCurvature curvature = gaborRuleCurvature(layer);
  cover *= gaborWithin(vec4((surface.curvature - curvature.starts) * curvature.gains, 1.0, 1.0));
#endif
#ifdef GABOR_BY_ASPECT
  GaborRuleAspect aspect = gaborRuleAspect(layer);
  if (aspect.gain > 0.0) {
    float away = acos(clamp(dot(aspect.direction, surface.bearing.xz) / max(steepness, 1e-6), -1.0, 1.0));
    cover *= gaborWithin(vec4((aspect.reach - away) * aspect.gain + 0.5, steepness / GABOR_MIN_TILT - GABOR_TILT_SLACK, 1.0, 1.0));
  }
#endif
#ifdef GABOR_BY_NOISE
  if (gaborNoisePlace(layer, GABOR_RULE_NOISE).perUnit * cover * atMost * paint.y > 0.0) {
    vec2 drawn = gaborWorldNoise(gaborNoisePlace(layer, GABOR_RULE_NOISE), surface);
    GaborRuleNoise rule = gaborRuleNoise(layer);
    float soft = sqrt(rule.softSquared + rule.sharpness * rule.sharpness * drawn.y);
    cover *= gaborBreakUpByOdds(rule.odds, rule.sharpness * drawn.x, soft, GABOR_MARGIN * (1.0 - soft));
  }
#endif
  vec2 found = vec2(gaborOverride(cover * gaborWithin(ramps - reach), paint));
#ifdef GABOR_PATCHES
  if (patches.amounts.x * gaborOverride(cover * atMost, paint) > 0.0 && found.x < 1.0) {
    GaborBorders borders = gaborReadBorders(layer, surface);
    float coarse = clamp(dot(patches.pick, borders.coarse), -GABOR_WANDER_LIMIT, GABOR_WANDER_LIMIT);
    float noise = dot(patches.amounts, vec2(dot(abs(patches.pick), borders.fine), coarse));
    vec2 edge = gaborSoften(layer, noise, sqrt(GABOR_RELIEF_SHARE + dot(patches.amounts * patches.amounts, borders.lost)));
    found.y = gaborOverride(cover * gaborWithin(ramps + wander * coarse), paint);
    found.x = gaborBreakUp(found.y, edge.x, edge.y, GABOR_MARGIN * (1.0 - edge.y));
  }
#endif
  return found;
}

// Returns the total splat weight of a set of layers. If the first layer gets the weight that the other layers leave
// over, the total is at least 1.
float gaborTotalWeight(uint weighted) {
  float total = 0.0;
#ifdef GABOR_SPLAT_WEIGHTS
  uint left = weighted;
  for (int visited = 0; visited < GABOR_LAYERS; visited++) {
    if (left == 0u) break;
    total += gaborPainted(gaborLayerAt(gaborTakeHighest(left)));
  }
  total = max(total, gaborSplats().firstTakesRest);
#endif
  return total;
}
#endif
