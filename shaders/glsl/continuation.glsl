// Continues an asset's spectrum, on each plane that it lies on. See src/synthesis/plan/continuation.ts.
//   GABOR_VARIATION  above the photo's size: two fetches
//   GABOR_DETAIL     below its pixel: one fetch, only where it is magnified
#if defined(GABOR_VARIATION) || defined(GABOR_DETAIL)

// Positions count in the mapping's own space, in which UVs are x and z.
struct GaborContinuation {
  vec2 variation; // the noises of brightness and of hue
  float grain;
  vec3 slope;
  vec3 warp; // how far the asset's own pattern moves
};

// One width for a footprint of any shape: a little too narrow at a glancing angle, which keeps the distance sharp.
float gaborFootprint(vec4 map, vec4 steps) {
  vec4 mapped = map.xzxz * steps.xxzz + map.ywyw * steps.yyww;
  return max(GABOR_GLANCING_SHARE * length(mapped), sqrt(abs(mapped.x * mapped.w - mapped.y * mapped.z)));
}

// Adds one of the three planes.
void gaborContinuePlane(int layer, vec3 place, vec3 dx, vec3 dy, GaborPick side, float weight, uint salt, inout GaborContinuation sums) {
  vec2 at = gaborOnPlane(place, side);
  vec4 steps = vec4(gaborOnPlane(dx, side), gaborOnPlane(dy, side));
  float filtering = gaborLook(layer).filtering;
#ifdef GABOR_VARIATION
  GaborVariation variation = gaborVariation(layer);
  GaborVariationOrigin origins = gaborVariationOrigin(layer, gaborIndexOf(side));
  vec4 map = variation.matrix;
  vec2 point = vec2(dot(map.xy, at), dot(map.zw, at));
  float wide = filtering * gaborFootprint(map, steps);
  vec4 slower = gaborReadMap(gaborTurn(variation.slowTurn, point) + origins.slower + gaborSaltShift(salt), GABOR_OCTAVES_SLICE, wide / GABOR_SLOWER_BY);
  vec4 faster = gaborMixByCoarse(slower, gaborReadMap(point + origins.faster, GABOR_OCTAVES_SLICE, wide));
  sums.variation += weight * (GABOR_FASTER_SHARE * faster.xy + GABOR_SLOWER_SHARE * slower.xy);
#endif
#ifdef GABOR_DETAIL
  vec4 detail = gaborDetail(layer).matrix;
  float fine = gaborFootprint(detail, steps);
  float fade = clamp(GABOR_DETAIL_FADE_START - GABOR_DETAIL_FADE_RATE * GABOR_DETAIL_SPAN * fine, 0.0, 1.0);
  if (fade * dot(detail, detail) > 0.0) {
    GaborDetailOrigin origin = gaborDetailOrigin(layer, gaborIndexOf(side));
    vec2 spot = vec2(dot(detail.xy, at), dot(detail.zw, at)) + origin.position;
    vec4 grain = weight * fade * gaborReadNoise(spot + 2.0 * abs(fract(spot.yx / GABOR_DETAIL_PERIOD) - 0.5), GABOR_GRAIN_SLICE, filtering * fine);
    sums.grain += grain.x;
    sums.slope += gaborFromPlane(origin.slope * (grain.y * detail.xy + grain.z * detail.zw), side);
    sums.warp += gaborFromPlane(origin.warp * grain.wx, side);
  }
#endif
}

// Its slope is in the world.
GaborContinuation gaborContinue(int layer, GaborInput surface) {
  GaborContinuation sums = GaborContinuation(vec2(0.0), 0.0, vec3(0.0), vec3(0.0));
#ifdef GABOR_VOLUME
  vec3 place = surface.ownPosition;
  vec3 dx = surface.ownDx;
  vec3 dy = surface.ownDy;
  vec3 facing = surface.ownNormal;
#else
  vec3 place = surface.position;
  vec3 dx = surface.dx;
  vec3 dy = surface.dy;
  vec3 facing = surface.normal;
#endif
#ifdef GABOR_UV
  if (gaborIsOnUVs(layer)) {
    place = vec3(surface.uv.x, 0.0, surface.uv.y);
    dx = vec3(surface.uvSteps.x, 0.0, surface.uvSteps.y);
    dy = vec3(surface.uvSteps.z, 0.0, surface.uvSteps.w);
  }
#endif
#if defined(GABOR_TRIPLANAR) || defined(GABOR_VOLUME) || defined(GABOR_WRAP)
  vec3 weights = gaborPlaneWeights(layer, facing);
  for (int visited = 0; visited < 3; visited++) {
    GaborPick side = gaborTakePlane(weights);
#ifdef GABOR_WRAP
    for (int index = 0; index < GABOR_SEAM_PLANES; index++) {
      GaborSeam seam = gaborSeam(layer, surface, index);
      float weight = side.weight * gaborSeamWeight(seam);
      if (weight > 0.0) gaborContinuePlane(layer, place + vec3(seam.shift.x, 0.0, seam.shift.y), dx, dy, side, weight, seam.salt, sums);
    }
#else
    gaborContinuePlane(layer, place, dx, dy, side, side.weight, surface.salt, sums);
#endif
    if (side.isLast) break;
  }
#else
  gaborContinuePlane(layer, place, dx, dy, gaborOnlyPick(), 1.0, surface.salt, sums);
#endif
#if defined(GABOR_DETAIL) && defined(GABOR_BUMP) && (defined(GABOR_UV) || defined(GABOR_VOLUME))
  float worldPerUnit = sqrt(length(cross(surface.dx, surface.dy)) / max(length(cross(dx, dy)), 1e-30));
  sums.slope = gaborWorldGradient(surface, worldPerUnit * vec2(dot(sums.slope, dx), dot(sums.slope, dy)));
#endif
  return sums;
}
#endif
