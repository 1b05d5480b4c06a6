// Continues an asset's spectrum, on each plane that it lies on. See src/synthesis/plan/continuation.ts.
//   GABOR_VARIATION       above the photo's size: two fetches
//   GABOR_DETAIL          below its pixel: one fetch, only where it is magnified
//   GABOR_CONTINUES_LATE  a terrain has no registers to keep the result in while it draws an asset, so it asks afterwards.
//                         Before that, each plane of shapes asks for its own warp alone.
#if defined(GABOR_VARIATION) || defined(GABOR_DETAIL)

// Positions count in the mapping's own space, in which UVs are x and z.
struct GaborContinuation {
  variation: vec2f, // the noises of brightness and of hue
  grain: f32,
  slope: vec3f,
  warp: vec3f, // how far the asset's own pattern moves
};

// The square of one width for a footprint of any shape: a little too narrow at a glancing angle, which keeps the
// distance sharp. `form` weighs the steps' products xx, xy and yy, and their area, as a matrix would stretch them.
fn gaborFootprint(form: vec4f, steps: vec4f) -> f32 {
  return max(dot(form.xyz, steps.xxy * steps.xyy + steps.zzw * steps.zww), form.w * abs(steps.x * steps.w - steps.y * steps.z));
}

// Adds one of the three planes.
fn gaborContinuePlane(layer: i32, pixel: mat3x3f, side: GaborPick, weight: f32, salt: u32, sums: ptr<function, GaborContinuation>) {
  let at = gaborOnPlane(pixel[0], side);
  let steps = vec4f(gaborOnPlane(pixel[1], side), gaborOnPlane(pixel[2], side));
#ifdef GABOR_VARIATION
  let variation = gaborVariation(layer);
  let origins = gaborVariationOrigin(layer, gaborIndexOf(side));
  let map = variation.matrix;
  let point = vec2f(dot(map.xy, at), dot(map.zw, at));
  let level = gaborNoiseLevel(gaborFootprint(variation.footprint, steps));
  let slower = gaborReadMap(gaborTurn(variation.slowTurn, point) + origins.slower + gaborSaltShift(salt), GABOR_OCTAVES_SLICE, level - log2(GABOR_SLOWER_BY));
  let faster = gaborMixByCoarse(slower, gaborReadMap(point + origins.faster, GABOR_OCTAVES_SLICE, level), GABOR_FASTER_SHARE);
  (*sums).variation += weight * (faster.xy + GABOR_SLOWER_SHARE * slower.xy);
#endif
#ifdef GABOR_DETAIL
  let fine = gaborFootprint(gaborDetail(layer).footprint, steps);
  let fade = clamp(GABOR_DETAIL_FADE_START - GABOR_DETAIL_FADE_RATE * GABOR_DETAIL_SPAN * sqrt(fine), 0.0, 1.0);
  if (fade * gaborDetail(layer).footprint.w > 0.0) {
    let detail = gaborDetail(layer).matrix;
    let origin = gaborDetailOrigin(layer, gaborIndexOf(side));
    let spot = vec2f(dot(detail.xy, at), dot(detail.zw, at)) + origin.position;
    let grain = weight * fade * gaborReadNoise(spot + 2.0 * abs(fract(spot.yx / GABOR_DETAIL_PERIOD) - 0.5), GABOR_GRAIN_SLICE, gaborNoiseLevel(gaborLook(layer).filtering * fine));
    (*sums).grain += grain.x;
    (*sums).slope += gaborFromPlane(origin.slope * (grain.y * detail.xy + grain.z * detail.zw), side);
    (*sums).warp += gaborFromPlane(origin.warp * grain.wx, side);
  }
#endif
}

// The pixel in the mapping's own space: its place, and its steps along x and y.
fn gaborInMapping(layer: i32, surface: GaborInput) -> mat3x3f {
#ifdef GABOR_VOLUME
  var pixel = mat3x3f(surface.ownPosition, surface.ownDx, surface.ownDy);
#else
  var pixel = mat3x3f(surface.position, surface.dx, surface.dy);
#endif
  if (gaborIsOnUVs(layer)) { pixel = mat3x3f(surface.uv.x, 0.0, surface.uv.y, surface.uvSteps.x, 0.0, surface.uvSteps.y, surface.uvSteps.z, 0.0, surface.uvSteps.w); }
  return pixel;
}

fn gaborWarp(layer: i32, surface: GaborInput, side: GaborPick) -> vec3f {
  var sums = GaborContinuation(vec2f(0.0), 0.0, vec3f(0.0), vec3f(0.0));
  // Without this branch a compiler would keep what is read here for `gaborContinue`, in registers.
  if (gaborDetailOrigin(layer, gaborIndexOf(side)).warp > 0.0) { gaborContinuePlane(layer, gaborInMapping(layer, surface), side, side.weight, surface.salt, &sums); }
  return sums.warp;
}

// Its slope is in the world.
fn gaborContinue(layer: i32, surface: GaborInput) -> GaborContinuation {
  var sums = GaborContinuation(vec2f(0.0), 0.0, vec3f(0.0), vec3f(0.0));
  let pixel = gaborInMapping(layer, surface);
#if defined(GABOR_TRIPLANAR) || defined(GABOR_VOLUME) || defined(GABOR_WRAP)
  var weights = gaborPlaneWeights(layer, surface);
  for (var visited = 0; visited < 3; visited++) {
    let side = gaborTakePlane(&weights);
#ifdef GABOR_WRAP
    for (var index = 0; index < GABOR_SEAM_PLANES; index++) {
      let seam = gaborSeam(layer, surface, index);
      let weight = side.weight * gaborSeamWeight(seam);
      if (weight > 0.0) { gaborContinuePlane(layer, mat3x3f(pixel[0] + vec3f(seam.shift.x, 0.0, seam.shift.y), pixel[1], pixel[2]), side, weight, seam.salt, &sums); }
    }
#else
    gaborContinuePlane(layer, pixel, side, side.weight, surface.salt, &sums);
#endif
    if (side.isLast) { break; }
  }
#else
  gaborContinuePlane(layer, pixel, gaborOnlyPick(), 1.0, surface.salt, &sums);
#endif
#if defined(GABOR_DETAIL) && defined(GABOR_BUMP) && (defined(GABOR_UV) || defined(GABOR_VOLUME))
  let worldPerUnit = sqrt(length(cross(surface.dx, surface.dy)) / max(length(cross(pixel[1], pixel[2])), 1e-30));
  sums.slope = gaborWorldGradient(surface, worldPerUnit * (sums.slope * pixel).yz);
#endif
  return sums;
}
#endif
