// Continues an asset's spectrum, on each plane that it lies on. See src/synthesis/plan/continuation.ts.
//   GABOR_VARIATION  above the photo's size: two fetches
//   GABOR_DETAIL     below its pixel: one fetch, only where it is magnified
#if defined(GABOR_VARIATION) || defined(GABOR_DETAIL)

// Positions count in the mapping's own space, in which UVs are x and z.
struct GaborContinuation {
  variation: vec2f, // the noises of brightness and of hue
  grain: f32,
  slope: vec3f,
  warp: vec3f, // how far the asset's own pattern moves
};

// One width for a footprint of any shape: a little too narrow at a glancing angle, which keeps the distance sharp.
fn gaborFootprint(map: vec4f, steps: vec4f) -> f32 {
  let mapped = map.xzxz * steps.xxzz + map.ywyw * steps.yyww;
  return max(GABOR_GLANCING_SHARE * length(mapped), sqrt(abs(mapped.x * mapped.w - mapped.y * mapped.z)));
}

// Adds one of the three planes.
fn gaborContinuePlane(layer: i32, place: vec3f, dx: vec3f, dy: vec3f, side: GaborPick, weight: f32, salt: u32, sums: ptr<function, GaborContinuation>) {
  let at = gaborOnPlane(place, side);
  let steps = vec4f(gaborOnPlane(dx, side), gaborOnPlane(dy, side));
  let filtering = gaborLook(layer).filtering;
#ifdef GABOR_VARIATION
  let variation = gaborVariation(layer);
  let origins = gaborVariationOrigin(layer, gaborIndexOf(side));
  let map = variation.matrix;
  let point = vec2f(dot(map.xy, at), dot(map.zw, at));
  let wide = filtering * gaborFootprint(map, steps);
  let slower = gaborReadMap(gaborTurn(variation.slowTurn, point) + origins.slower + gaborSaltShift(salt), GABOR_OCTAVES_SLICE, wide / GABOR_SLOWER_BY);
  let faster = gaborMixByCoarse(slower, gaborReadMap(point + origins.faster, GABOR_OCTAVES_SLICE, wide));
  (*sums).variation += weight * (GABOR_FASTER_SHARE * faster.xy + GABOR_SLOWER_SHARE * slower.xy);
#endif
#ifdef GABOR_DETAIL
  let detail = gaborDetail(layer).matrix;
  let fine = gaborFootprint(detail, steps);
  let fade = clamp(GABOR_DETAIL_FADE_START - GABOR_DETAIL_FADE_RATE * GABOR_DETAIL_SPAN * fine, 0.0, 1.0);
  if (fade * dot(detail, detail) > 0.0) {
    let origin = gaborDetailOrigin(layer, gaborIndexOf(side));
    let spot = vec2f(dot(detail.xy, at), dot(detail.zw, at)) + origin.position;
    let grain = weight * fade * gaborReadNoise(spot + 2.0 * abs(fract(spot.yx / GABOR_DETAIL_PERIOD) - 0.5), GABOR_GRAIN_SLICE, filtering * fine);
    (*sums).grain += grain.x;
    (*sums).slope += gaborFromPlane(origin.slope * (grain.y * detail.xy + grain.z * detail.zw), side);
    (*sums).warp += gaborFromPlane(origin.warp * grain.wx, side);
  }
#endif
}

// Its slope is in the world.
fn gaborContinue(layer: i32, surface: GaborInput) -> GaborContinuation {
  var sums = GaborContinuation(vec2f(0.0), 0.0, vec3f(0.0), vec3f(0.0));
#ifdef GABOR_VOLUME
  var place = surface.ownPosition;
  var dx = surface.ownDx;
  var dy = surface.ownDy;
  let facing = surface.ownNormal;
#else
  var place = surface.position;
  var dx = surface.dx;
  var dy = surface.dy;
  let facing = surface.normal;
#endif
#ifdef GABOR_UV
  if (gaborIsOnUVs(layer)) {
    place = vec3f(surface.uv.x, 0.0, surface.uv.y);
    dx = vec3f(surface.uvSteps.x, 0.0, surface.uvSteps.y);
    dy = vec3f(surface.uvSteps.z, 0.0, surface.uvSteps.w);
  }
#endif
#if defined(GABOR_TRIPLANAR) || defined(GABOR_VOLUME) || defined(GABOR_WRAP)
  var weights = gaborPlaneWeights(layer, facing);
  for (var visited = 0; visited < 3; visited++) {
    let side = gaborTakePlane(&weights);
#ifdef GABOR_WRAP
    for (var index = 0; index < GABOR_SEAM_PLANES; index++) {
      let seam = gaborSeam(layer, surface, index);
      let weight = side.weight * gaborSeamWeight(seam);
      if (weight > 0.0) { gaborContinuePlane(layer, place + vec3f(seam.shift.x, 0.0, seam.shift.y), dx, dy, side, weight, seam.salt, &sums); }
    }
#else
    gaborContinuePlane(layer, place, dx, dy, side, side.weight, surface.salt, &sums);
#endif
    if (side.isLast) { break; }
  }
#else
  gaborContinuePlane(layer, place, dx, dy, gaborOnlyPick(), 1.0, surface.salt, &sums);
#endif
#if defined(GABOR_DETAIL) && defined(GABOR_BUMP) && (defined(GABOR_UV) || defined(GABOR_VOLUME))
  let worldPerUnit = sqrt(length(cross(surface.dx, surface.dy)) / max(length(cross(dx, dy)), 1e-30));
  sums.slope = gaborWorldGradient(surface, worldPerUnit * vec2f(dot(sums.slope, dx), dot(sums.slope, dy)));
#endif
  return sums;
}
#endif
