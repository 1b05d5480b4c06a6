// Continues an asset's spectrum, on each plane that it lies on. See src/synthesis/plan/continuation.ts.
//   GABOR_VARIATION           above the photo's size: two fetches
//   GABOR_DETAIL              below its pixel: one fetch, only where it is magnified
//   GABOR_CONTINUES_BY_PLANE  for a terrain: each plane of shapes is continued as it is laid, and has a warp of its own

// Positions count in the mapping's own space, in which UVs are x and z.
struct GaborContinuation {
  vec2 variation; // the noises of brightness and of hue
  float grain;
  vec3 slope;
  vec3 warp; // how far the asset's own pattern moves
};

GaborContinuation gaborNoContinuation() {
  return GaborContinuation(vec2(0.0), 0.0, vec3(0.0), vec3(0.0));
}

#if defined(GABOR_VARIATION) || defined(GABOR_DETAIL)
// The square of one width for a footprint of any shape: a little too narrow at a glancing angle, which keeps the
// distance sharp. `form` weighs the steps' products xx, xy and yy, and their area, as a matrix would stretch them.
float gaborFootprint(vec4 form, vec4 steps) {
  return max(dot(form.xyz, steps.xxy * steps.xyy + steps.zzw * steps.zww), form.w * abs(steps.x * steps.w - steps.y * steps.z));
}

// Adds one of the three planes.
void gaborContinuePlane(int layer, mat3 pixel, GaborPick side, float weight, uint salt, inout GaborContinuation sums) {
  vec2 at = gaborOnPlane(pixel[0], side);
  vec4 steps = vec4(gaborOnPlane(pixel[1], side), gaborOnPlane(pixel[2], side));
#ifdef GABOR_VARIATION
  GaborVariation variation = gaborVariation(layer);
  GaborVariationOrigin origins = gaborVariationOrigin(layer, gaborIndexOf(side));
  vec4 map = variation.matrix;
  vec2 point = vec2(dot(map.xy, at), dot(map.zw, at));
  float level = gaborNoiseLevel(gaborFootprint(variation.footprint, steps));
  vec4 slower = gaborReadMap(gaborTurn(variation.slowTurn, point) + origins.slower + gaborSaltShift(salt), GABOR_OCTAVES_SLICE, level - log2(GABOR_SLOWER_BY));
  vec4 faster = gaborMixByCoarse(slower, gaborReadMap(point + origins.faster, GABOR_OCTAVES_SLICE, level), GABOR_FASTER_SHARE);
  sums.variation += weight * (faster.xy + GABOR_SLOWER_SHARE * slower.xy);
#endif
#ifdef GABOR_DETAIL
  float fine = gaborFootprint(gaborDetail(layer).footprint, steps);
  float rate = GABOR_DETAIL_FADE_RATE * GABOR_DETAIL_SPAN;
  if (fine < (GABOR_DETAIL_FADE_START / rate) * (GABOR_DETAIL_FADE_START / rate) && gaborDetail(layer).footprint.w > 0.0) {
    float fade = clamp(GABOR_DETAIL_FADE_START - rate * sqrt(fine), 0.0, 1.0);
    vec4 detail = gaborDetail(layer).matrix;
    GaborDetailOrigin origin = gaborDetailOrigin(layer, gaborIndexOf(side));
    vec2 spot = vec2(dot(detail.xy, at), dot(detail.zw, at)) + origin.position;
    vec4 grain = weight * fade * gaborReadNoise(spot + 2.0 * abs(fract(spot.yx / GABOR_DETAIL_PERIOD) - 0.5), GABOR_GRAIN_SLICE, gaborNoiseLevel(gaborLook(layer).filtering * fine));
    sums.grain += grain.x;
    sums.slope += gaborFromPlane(origin.slope * (grain.y * detail.xy + grain.z * detail.zw), side);
    sums.warp += gaborFromPlane(origin.warp * grain.wx, side);
  }
#endif
}

// The pixel in the mapping's own space: its place, and its steps along x and y.
mat3 gaborInMapping(int layer, GaborInput surface) {
#ifdef GABOR_VOLUME
  mat3 pixel = mat3(surface.ownPosition, surface.ownDx, surface.ownDy);
#else
  mat3 pixel = mat3(surface.position, surface.dx, surface.dy);
#endif
  if (gaborIsOnUVs(layer)) pixel = mat3(surface.uv.x, 0.0, surface.uv.y, surface.uvSteps.x, 0.0, surface.uvSteps.y, surface.uvSteps.z, 0.0, surface.uvSteps.w);
  return pixel;
}

// Brings a continuation's slope from the mapping's own space into the world.
vec3 gaborContinuedSlope(int layer, GaborInput surface, vec3 slope) {
#if defined(GABOR_DETAIL) && defined(GABOR_BUMP) && (defined(GABOR_UV) || defined(GABOR_VOLUME))
  mat3 pixel = gaborInMapping(layer, surface);
  float worldPerUnit = sqrt(length(cross(surface.dx, surface.dy)) / max(length(cross(pixel[1], pixel[2])), 1e-30));
  return gaborWorldGradient(surface, worldPerUnit * (slope * pixel).yz);
#else
  return slope;
#endif
}

// Its slope is in the world.
GaborContinuation gaborContinue(int layer, GaborInput surface) {
  GaborContinuation sums = gaborNoContinuation();
  mat3 pixel = gaborInMapping(layer, surface);
#if defined(GABOR_TRIPLANAR) || defined(GABOR_VOLUME) || defined(GABOR_WRAP)
  vec3 weights = gaborPlaneWeights(layer, surface);
  for (int visited = 0; visited < 3; visited++) {
    GaborPick side = gaborTakePlane(weights);
#ifdef GABOR_WRAP
    for (int index = 0; index < GABOR_SEAM_PLANES; index++) {
      GaborSeam seam = gaborSeam(layer, surface, index);
      float weight = side.weight * gaborSeamWeight(seam);
      if (weight > 0.0) gaborContinuePlane(layer, mat3(pixel[0] + vec3(seam.shift.x, 0.0, seam.shift.y), pixel[1], pixel[2]), side, weight, seam.salt, sums);
    }
#else
    gaborContinuePlane(layer, pixel, side, side.weight, surface.salt, sums);
#endif
    if (side.isLast) break;
  }
#else
  gaborContinuePlane(layer, pixel, gaborOnlyPick(), 1.0, surface.salt, sums);
#endif
  sums.slope = gaborContinuedSlope(layer, surface, sums.slope);
  return sums;
}
#endif
