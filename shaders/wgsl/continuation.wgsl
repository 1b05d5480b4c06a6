// Continues an asset's spectrum, on each plane that it lies on. See src/synthesis/plan/continuation.ts.
//   GABOR_VARIATION  above the photo's size: two fetches
//   GABOR_DETAIL     below its pixel: one fetch, only where it is magnified
#if defined(GABOR_VARIATION) || defined(GABOR_DETAIL)

// Positions count in the mapping's own space, in which UVs are x and z.
struct GaborContinuation {
  variation: vec3f, // the colour is multiplied by one plus this
  grain: f32,
  slope: vec3f,
  warp: vec3f, // how far the asset's own pattern moves
};

// One width for a footprint of any shape: a little too narrow at a glancing angle, which keeps the distance sharp.
fn gaborFootprint(map: vec4f, steps: vec4f) -> f32 {
  let mapped = map.xzxz * steps.xxzz + map.ywyw * steps.yyww;
  return max(GABOR_GLANCING_SHARE * length(mapped), sqrt(abs(mapped.x * mapped.w - mapped.y * mapped.z)));
}

// On one plane, as if that were x and z.
fn gaborContinuePlane(layer: i32, at: vec2f, steps: vec4f, side: i32, salt: u32) -> GaborContinuation {
  var own = GaborContinuation(vec3f(0.0), 0.0, vec3f(0.0), vec3f(0.0));
  let filtering = gaborLook(layer).filtering;
#ifdef GABOR_VARIATION
  let variation = gaborVariation(layer);
  let origins = gaborVariationOrigin(layer, side);
  let map = variation.matrix;
  let point = vec2f(dot(map.xy, at), dot(map.zw, at));
  let wide = filtering * gaborFootprint(map, steps);
  let slower = gaborReadMap(gaborTurn(variation.slowTurn, point) + origins.slower + gaborSaltShift(salt), GABOR_OCTAVES_SLICE, wide / GABOR_SLOWER_BY);
  let faster = gaborMixByCoarse(slower, gaborReadMap(point + origins.faster, GABOR_OCTAVES_SLICE, wide));
  let noise = GABOR_FASTER_SHARE * faster.xy + GABOR_SLOWER_SHARE * slower.xy;
  own.variation = noise.x * variation.brightness + noise.y * variation.hue;
#endif
#ifdef GABOR_DETAIL
  let detail = gaborDetail(layer).matrix;
  let origin = gaborDetailOrigin(layer, side);
  let fine = gaborFootprint(detail, steps);
  let fade = clamp(GABOR_DETAIL_FADE_START - GABOR_DETAIL_FADE_RATE * GABOR_DETAIL_SPAN * fine, 0.0, 1.0);
  let spot = vec2f(dot(detail.xy, at), dot(detail.zw, at)) + origin.position;
  var grain = vec4f(0.0);
  if (fade * dot(detail, detail) > 0.0) { grain = fade * gaborReadNoise(spot + 2.0 * abs(fract(spot.yx / GABOR_DETAIL_PERIOD) - 0.5), GABOR_GRAIN_SLICE, filtering * fine); }
  own.grain = grain.x;
  own.slope = vec3f(origin.slope * dot(grain.yz, detail.xz), 0.0, origin.slope * dot(grain.yz, detail.yw));
  own.warp = vec3f(origin.warp * grain.w, 0.0, origin.warp * grain.x);
#endif
  return own;
}

// Adds the plane across `axis`.
fn gaborContinueAcross(layer: i32, place: vec3f, dx: vec3f, dy: vec3f, axis: vec3f, weight: f32, salt: u32, sums: ptr<function, GaborContinuation>) {
  let right = vec3f(1.0 - axis.x, 0.0, axis.x);
  let up = vec3f(0.0, 1.0 - axis.y, axis.y);
  let steps = vec4f(dot(right, dx), dot(up, dx), dot(right, dy), dot(up, dy));
  let own = gaborContinuePlane(layer, vec2f(dot(right, place), dot(up, place)), steps, i32(axis.x + 2.0 * axis.z), salt);
  (*sums).variation += weight * own.variation;
  (*sums).grain += weight * own.grain;
  (*sums).slope += weight * (own.slope.x * right + own.slope.z * up);
  (*sums).warp += weight * (own.warp.x * right + own.warp.z * up);
}

// Its slope is in the world.
fn gaborContinue(layer: i32, surface: GaborInput) -> GaborContinuation {
  var sums = GaborContinuation(vec3f(0.0), 0.0, vec3f(0.0), vec3f(0.0));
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
  if (gaborMapping(layer).kind <= GABOR_UV_MAPPING) {
    place = vec3f(surface.uv.x, 0.0, surface.uv.y);
    dx = vec3f(surface.uvSteps.x, 0.0, surface.uvSteps.y);
    dy = vec3f(surface.uvSteps.z, 0.0, surface.uvSteps.w);
  }
#endif
#if defined(GABOR_TRIPLANAR) || defined(GABOR_VOLUME) || defined(GABOR_WRAP)
  var weights = gaborPlaneWeights(layer, facing);
  for (var visited = 0; visited < 3; visited++) {
    let axis = gaborNextPlane(weights);
#ifdef GABOR_WRAP
    for (var index = 0; index < GABOR_SEAM_PLANES; index++) {
      let seam = gaborSeam(layer, surface, index);
      let weight = dot(weights, axis) * gaborSeamWeight(seam);
      if (weight > 0.0) { gaborContinueAcross(layer, place + vec3f(seam.shift.x, 0.0, seam.shift.y), dx, dy, axis, weight, seam.salt, &sums); }
    }
#else
    gaborContinueAcross(layer, place, dx, dy, axis, dot(weights, axis), surface.salt, &sums);
#endif
    weights *= 1.0 - axis;
    if (weights.x + weights.z <= 0.0) { break; }
  }
#else
  sums = gaborContinuePlane(layer, place.xz, vec4f(dx.xz, dy.xz), 0, surface.salt);
#endif
#if defined(GABOR_DETAIL) && defined(GABOR_BUMP) && (defined(GABOR_UV) || defined(GABOR_VOLUME))
  let worldPerUnit = sqrt(length(cross(surface.dx, surface.dy)) / max(length(cross(dx, dy)), 1e-30));
  sums.slope = gaborWorldGradient(surface, worldPerUnit * vec2f(dot(sums.slope, dx), dot(sums.slope, dy)));
#endif
  return sums;
}
#endif
