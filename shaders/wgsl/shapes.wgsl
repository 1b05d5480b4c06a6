// An asset's shapes at a pixel: one or more planes of copies, laid over each other piece by piece.
//   GABOR_TRIPLANAR   a plane for each axis that the surface faces
//   GABOR_SHAPE_WARP  where size or direction vary, the planes of warp.wgsl
//   GABOR_WRAP        near the edges of a period, the planes of seams.wgsl
#ifdef GABOR_SHAPES

// The shares of the planes so far and of a new one. `rise` is how the plane's weight changes across a tile.
fn gaborPlaneShares(layer: i32, choice: GaborChoice, weight: f32, rise: vec2f, pile: ptr<function, GaborPile>) -> vec2f {
  // As among copies, the weight counts that the piece has at its centre. Where that is not known, pieces give way at their rims.
  var isKnown = 0.0;
#ifdef GABOR_WRAP
  isKnown = gaborClosure(layer).knowsRise;
#endif
  var claim = GABOR_FULL_CLAIM + weight + mix(-GABOR_RIM_COST * choice.reach, dot(rise, choice.offset), isKnown);
  claim = min(1.0, weight / GABOR_LEAST_SHARE) * max(GABOR_LEAST_CLAIM, claim);
  var shares = max(vec2f((*pile).claim, claim) - max(0.0, max((*pile).claim, claim) - choice.softness), vec2f(0.0));
#if defined(GABOR_WRAP) && defined(GABOR_COURSES)
  // Courses that close have the same stones on every plane, so only their tones fade from one to the next.
  if (dot(gaborClosure(layer).lengths, vec2f(1.0)) > 0.0) {
    shares = vec2f((*pile).claim, weight);
    claim = (*pile).claim + weight;
  }
#endif
  shares *= inverseSqrt(dot(shares, shares) + 1e-30);
#ifdef GABOR_WRAP
  shares /= mix(1.0, shares.x + shares.y + 1e-15, isKnown * gaborLayout(layer).isRegular);
#endif
  (*pile).claim = max((*pile).claim, claim);
  return shares;
}

// Lays a plane on the pile. Its share is known before any colour is fetched, so a plane that loses fetches none.
// `turn` is the plane's cosine and sine over its size.
fn gaborLay(layer: i32, plane: GaborPlane, turn: vec2f, weight: f32, rise: vec2f, pile: ptr<function, GaborPile>) {
  (*pile).footprint = gaborTexels(layer, plane);
  let isRound = gaborIsRound(gaborShapeTile(layer), plane.steps, (*pile).footprint);
  var share = 1.0;
#if defined(GABOR_SHAPE_WARP) || defined(GABOR_WRAP)
  let isAlone = false;
#elif defined(GABOR_TRIPLANAR) && !defined(GABOR_LOW)
  let isAlone = plane.side.isLast && (*pile).claim <= 0.0;
#else
  let isAlone = true;
#endif
  let choice = gaborChoose(layer, plane, (*pile).footprint, isAlone);
  if (!isAlone) {
    let shares = gaborPlaneShares(layer, choice, weight, rise, pile);
    (*pile).color *= shares.x;
    (*pile).finish *= shares.x;
    (*pile).weight *= shares.x;
    (*pile).slope *= shares.x;
#ifdef GABOR_SHAPE_EXTRAS
    gaborScalePileExtras(shares.x);
#endif
    share = shares.y;
  }
  if (share > 0.0) {
    let slope = gaborAddCopies(layer, plane.steps, isRound, choice, share, pile);
    (*pile).slope += gaborWorldSlope(layer, plane, gaborRelief(layer).slopeMatrix, gaborTurn(turn, slope));
  }
}

fn gaborAddPlane(layer: i32, plane: GaborPlane, local: GaborLocal, weight: f32, rise: vec2f, pile: ptr<function, GaborPile>) {
#ifndef GABOR_LOW
  (*pile).slow += weight * vec2f(gaborSlow(layer, plane), weight);
#endif
#ifdef GABOR_SHAPE_WARP
  gaborLayWarped(layer, plane, local, weight, pile);
#else
  gaborLay(layer, plane, vec2f(1.0, 0.0), weight, rise, pile);
#endif
}

// Adds one of the three planes, and near a seam those that it gives way to.
fn gaborAddSide(layer: i32, given: GaborInput, side: GaborPick, local: GaborLocal, pile: ptr<function, GaborPile>) {
  var surface = given;
#if defined(GABOR_CONTINUES_LATE) && defined(GABOR_DETAIL)
  let warp = gaborWarp(layer, given, side);
  surface.uv += warp.xz;
  surface.position += warp;
#endif
  let plane = gaborPlane(layer, surface, side);
#ifdef GABOR_WRAP
  let map = gaborMapping(layer).matrix;
  for (var index = 0; index < GABOR_SEAM_PLANES; index++) {
    let seam = gaborSeam(layer, surface, index);
    let share = seam.shares.x * seam.shares.y * seam.shares.z;
    if (share <= 0.0) { continue; }
    var moved = plane;
    moved.position += vec2f(dot(map.xy, seam.shift), dot(map.zw, seam.shift));
    moved.seed += seam.salt - plane.salt;
    moved.salt = seam.salt;
    let rise = (seam.rise.x * vec2f(map.w, -map.y) + seam.rise.y * vec2f(-map.z, map.x)) / (map.x * map.w - map.y * map.z);
    gaborAddPlane(layer, moved, local, side.weight * share, rise, pile);
  }
#else
  gaborAddPlane(layer, plane, local, side.weight, vec2f(0.0), pile);
#endif
}

fn gaborShapeLayer(layer: i32, surface: GaborInput, local: GaborLocal) -> GaborResult {
  var pile = GaborPile(vec4f(0.0), vec2f(0.0), 0.0, vec3f(0.0), 0.0, 0.0, vec2f(0.0));
#ifdef GABOR_SHAPE_EXTRAS
  for (var slice = 0; slice < GABOR_EXTRA_SLICES; slice++) { gaborPileExtras[slice] = vec4f(0.0); }
#endif
#ifdef GABOR_TRIPLANAR
  var weights = gaborPlaneWeights(layer, surface);
  for (var visited = 0; visited < 3; visited++) {
    let side = gaborTakePlane(&weights);
    gaborAddSide(layer, surface, side, local, &pile);
    if (side.isLast) { break; }
  }
#else
  gaborAddSide(layer, surface, gaborOnlyPick(), local, &pile);
#endif

  let relief = gaborRelief(layer);
  let contrast = gaborLook(layer).contrast * local.contrast;
  let means = gaborMeans(layer);
  var finish = vec2f(0.0);
#ifdef GABOR_SHAPE_DATA
  if (gaborStoredSlices(layer, 0).odd.x >= 0.0) { finish = pile.finish - pile.weight * vec2f(means.roughness, means.occlusion); }
#endif
  var own = vec4f(pile.color.rgb - pile.weight * means.color, finish.x);
#ifndef GABOR_LOW
  var slow = pile.slow.x;
#ifdef GABOR_WRAP
  slow *= inverseSqrt(pile.slow.y);
#endif
  // The slow variation leaves black and white where they are.
  let whole = vec4f(means.color, means.roughness) + own;
  own += gaborSlowChange(layer).rates * slow * (whole - whole * whole);
#endif
  let blurred = pile.footprint / relief.width;
  let height = (pile.color.a - pile.weight * GABOR_ZERO) * (255.0 / GABOR_HEIGHT_LEVELS);
  let level = GaborLevel(height, blurred * inverseSqrt(1.0 + blurred * blurred), relief.deviation, 1.0);
#ifdef GABOR_EXTRAS
  gaborSetShapeExtras(layer, contrast);
#endif
  return gaborResult(layer, local, contrast * own, contrast * finish.y, pile.slope, level);
}
#endif
