// Evaluates an asset's shapes (a tile cut from the photo) at a pixel. One or more planes, each covered with copies of
// the tile, are combined so that each piece of the tile, such as a stone, shows or hides as a whole.
//   GABOR_TRIPLANAR   adds a plane for each axis that the surface faces
//   GABOR_SHAPE_WARP  adds planes where scale or rotation vary: see warp.glsl
//   GABOR_WRAP        adds planes near the edges of a wrapping pattern: see seams.glsl
#ifdef GABOR_SHAPES

// Returns the blend weights of the planes of tile copies accumulated so far (x) and of a new plane (y). Also updates
// `pile.claim`, the highest priority of any plane. `rise` is the gradient of the new plane's weight, per tile.
vec2 gaborPlaneShares(int layer, GaborChoice choice, float weight, vec2 rise, inout GaborAccumulator pile) {
  // The plane's priority (`claim`) uses its weight at the centre of the visible piece, such as a stone, so that a whole
  // piece shows or hides together. If the weight's gradient is unknown, lower the priority towards the piece's edge.
  float hasGradient = 0.0;
#ifdef GABOR_WRAP
  hasGradient = gaborClosure(layer).hasWeightGradient;
#endif
  float claim = GABOR_MAX_PRIORITY + weight + mix(-GABOR_RIM_COST * choice.reach, dot(rise, choice.offset), hasGradient);
  claim = min(1.0, weight / GABOR_MIN_SHARE) * max(GABOR_MIN_PRIORITY, claim);
  vec2 shares = max(vec2(pile.claim, claim) - max(0.0, max(pile.claim, claim) - choice.softness), vec2(0.0));
#if defined(GABOR_WRAP) && defined(GABOR_COURSES)
  // At a wrap seam, all blended planes have the same rows of stones and differ only in the stones' brightness, so a
  // plain cross-fade is enough.
  if (dot(gaborClosure(layer).lengths, vec2(1.0)) > 0.0) {
    shares = vec2(pile.claim, weight);
    claim = pile.claim + weight;
  }
#endif
  shares *= inversesqrt(dot(shares, shares) + 1e-30);
#ifdef GABOR_WRAP
  shares /= mix(1.0, shares.x + shares.y + 1e-15, hasGradient * gaborLayout(layer).isRegular);
#endif
  pile.claim = max(pile.claim, claim);
  return shares;
}

// Blends one plane of tile copies into the accumulator `pile`. The blend weight is computed first, so a hidden plane
// fetches no colour. `turn` is the cosine and sine of the plane's rotation, divided by its scale.
void gaborLay(int layer, GaborPlane plane, vec2 turn, float weight, vec2 rise, inout GaborAccumulator pile) {
  pile.footprint = gaborTexels(layer, plane);
  bool isRound = gaborIsRound(gaborShapeTile(layer), plane.steps, pile.footprint);
  float share = 1.0;
#if defined(GABOR_SHAPE_WARP) || defined(GABOR_WRAP)
  bool isAlone = false;
#elif defined(GABOR_TRIPLANAR) && !defined(GABOR_LOW)
  bool isAlone = plane.side.isLast && pile.claim <= 0.0;
#else
  bool isAlone = true;
#endif
  GaborChoice choice = gaborChoose(layer, plane, pile.footprint, isAlone);
  if (!isAlone) {
    vec2 shares = gaborPlaneShares(layer, choice, weight, rise, pile);
    pile.color *= shares.x;
    pile.finish *= shares.x;
    pile.weight *= shares.x;
    pile.slope *= shares.x;
#if GABOR_EXTRA_SLICES > 0
    gaborScalePileExtras(shares.x);
#endif
    share = shares.y;
  }
  if (share > 0.0) {
    vec2 slope = gaborAddCopies(layer, plane.steps, isRound, choice, share, pile);
    pile.slope += gaborWorldSlope(layer, plane, gaborRelief(layer).slopeMatrix, gaborTurn(turn, slope));
  }
}

// Defined in warp.glsl.
void gaborLayWarped(int layer, GaborPlane plane, GaborLocal local, float weight, inout GaborAccumulator pile);

void gaborAddPlane(int layer, GaborPlane plane, GaborLocal local, float weight, vec2 rise, inout GaborAccumulator pile) {
#ifndef GABOR_LOW
  pile.slow += weight * vec2(gaborSlow(layer, plane), weight);
#endif
#ifdef GABOR_SHAPE_WARP
  gaborLayWarped(layer, plane, local, weight, pile);
#else
  gaborLay(layer, plane, vec2(1.0, 0.0), weight, rise, pile);
#endif
}

// Adds one of the three triplanar projections to the accumulator `pile`. Near the seam of a wrapping pattern, also adds
// the shifted copies of the pattern that are cross-faded there.
void gaborAddSide(int layer, GaborInput given, GaborPick side, GaborLocal local, inout GaborAccumulator pile, inout GaborContinuation beyond) {
  GaborInput surface = given;
#ifdef GABOR_CONTINUES_BY_PLANE
  beyond.warp = vec3(0.0);
  gaborContinuePlane(layer, gaborInMapping(layer, given), side, side.weight, given.salt, beyond);
  surface.uv += beyond.warp.xz;
  surface.position += beyond.warp;
#endif
  GaborPlane plane = gaborPlane(layer, surface, side);
#ifdef GABOR_WRAP
  vec4 map = gaborMapping(layer).matrix;
  for (int index = 0; index < GABOR_SEAM_PLANES; index++) {
    GaborSeam seam = gaborSeam(layer, surface, index);
    float share = seam.shares.x * seam.shares.y * seam.shares.z;
    if (share <= 0.0) continue;
    GaborPlane moved = plane;
    moved.position += vec2(dot(map.xy, seam.shift), dot(map.zw, seam.shift));
    moved.seed += seam.salt - plane.salt;
    moved.salt = seam.salt;
    vec2 rise = (seam.rise.x * vec2(map.w, -map.y) + seam.rise.y * vec2(-map.z, map.x)) / (map.x * map.w - map.y * map.z);
    gaborAddPlane(layer, moved, local, side.weight * share, rise, pile);
  }
#else
  gaborAddPlane(layer, plane, local, side.weight, vec2(0.0), pile);
#endif
}

GaborResult gaborShapeLayer(int layer, GaborInput surface, GaborLocal local, inout GaborContinuation beyond) {
  GaborAccumulator pile = GaborAccumulator(vec4(0.0), vec2(0.0), 0.0, vec3(0.0), 0.0, 0.0, vec2(0.0));
#if GABOR_EXTRA_SLICES > 0
  for (int slice = 0; slice < GABOR_EXTRA_SLICES; slice++) { gaborPileExtras[slice] = vec4(0.0); }
#endif
#ifdef GABOR_TRIPLANAR
  vec3 weights = gaborPlaneWeights(layer, surface);
  for (int visited = 0; visited < 3; visited++) {
    GaborPick side = gaborTakePlane(weights);
    gaborAddSide(layer, surface, side, local, pile, beyond);
    if (side.isLast) break;
  }
#else
  gaborAddSide(layer, surface, gaborOnlyPick(), local, pile, beyond);
#endif
#ifdef GABOR_CONTINUES_BY_PLANE
  beyond.slope = gaborContinuedSlope(layer, surface, beyond.slope);
#endif

  GaborRelief relief = gaborRelief(layer);
  float contrast = gaborLook(layer).contrast * local.contrast;
  GaborMeans means = gaborMeans(layer);
  vec2 finish = vec2(0.0);
#ifdef GABOR_SHAPE_DATA
  if (gaborStoredSlices(layer, 0).odd.x >= 0.0) finish = pile.finish - pile.weight * vec2(means.roughness, means.occlusion);
#endif
#ifdef GABOR_SHAPE_EXTRAS
  finish *= gaborFinishBytes(layer).isOwn;
#endif
  vec4 own = vec4(pile.color.rgb - pile.weight * means.color, finish.x);
#ifndef GABOR_LOW
  float slow = pile.slow.x;
#ifdef GABOR_WRAP
  slow *= inversesqrt(pile.slow.y);
#endif
  // The low-frequency variation is scaled by v (1 − v), where v is the colour or roughness, so pure black and white
  // stay unchanged.
  vec4 whole = vec4(means.color, means.roughness) + own;
  own += gaborLowFrequencyChange(layer).rates * slow * (whole - whole * whole);
#endif
  float blurred = pile.footprint / relief.width;
  float height = (pile.color.a - pile.weight * GABOR_ZERO) * (255.0 / GABOR_HEIGHT_LEVELS);
  GaborLevel level = GaborLevel(height, blurred * inversesqrt(1.0 + blurred * blurred), relief.deviation, 1.0);
#ifdef GABOR_EXTRAS
  gaborSetShapeExtras(layer, pile.finish, pile.weight, contrast, pile.footprint);
#endif
  return gaborResult(layer, local, contrast * own, contrast * finish.y, pile.slope, level);
}
#endif
