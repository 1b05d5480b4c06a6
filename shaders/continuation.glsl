// Draws the options `variation` and `detail`, which extend an asset's spectrum to lower and higher frequencies. See
// src/synthesis/plan/continuation.ts.
//   GABOR_VARIATION           adds features larger than the photo: two fetches
//   GABOR_DETAIL              adds features smaller than the photo's pixels: one fetch, only under magnification
//   GABOR_CONTINUES_BY_PLANE  for terrains: shapes compute both options, and the warp, once per projection plane

// The effect of `variation` and `detail` at a pixel. Vectors are in the space from which the texture is projected:
// world or mesh coordinates, or UVs with u as x and v as z.
struct GaborContinuation {
  vec2 variation; // the noise that changes brightness (x), and the noise that changes hue (y)
  float grain;
  vec3 slope;
  vec3 warp; // the displacement of the asset's own pattern
};

GaborContinuation gaborNoContinuation() {
  return GaborContinuation(vec2(0.0), 0.0, vec3(0.0), vec3(0.0));
}

#if defined(GABOR_VARIATION) || defined(GABOR_DETAIL)
// Returns a single squared filter width for a footprint of any shape. It is slightly too narrow at glancing angles,
// which keeps distant ground sharp. `form` is the quadratic form of the noise map's transform: xyz weigh the products
// xx, xy and yy of the derivatives in `steps`, and w weighs the area that those derivatives span.
float gaborFootprint(vec4 form, vec4 steps) {
  return max(dot(form.xyz, steps.xxy * steps.xyy + steps.zzw * steps.zww), form.w * abs(steps.x * steps.w - steps.y * steps.z));
}

// Adds the `variation` and `detail` of one projection plane to `sums`.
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

// Returns the pixel's position and that position's two screen-space derivatives, as three columns. They are in the
// space from which the texture is projected: world, mesh or UV coordinates.
mat3 gaborInMapping(int layer, GaborInput surface) {
#ifdef GABOR_VOLUME
  mat3 pixel = mat3(surface.ownPosition, surface.ownDx, surface.ownDy);
#else
  mat3 pixel = mat3(surface.position, surface.dx, surface.dy);
#endif
  if (gaborIsOnUVs(layer)) pixel = mat3(surface.uv.x, 0.0, surface.uv.y, surface.uvSteps.x, 0.0, surface.uvSteps.y, surface.uvSteps.z, 0.0, surface.uvSteps.w);
  return pixel;
}

// Converts the slope that the option `detail` adds from UV or mesh coordinates to world space.
vec3 gaborContinuedSlope(int layer, GaborInput surface, vec3 slope) {
#if defined(GABOR_DETAIL) && defined(GABOR_BUMP) && (defined(GABOR_UV) || defined(GABOR_VOLUME))
  mat3 pixel = gaborInMapping(layer, surface);
  float worldPerUnit = sqrt(length(cross(surface.dx, surface.dy)) / max(length(cross(pixel[1], pixel[2])), 1e-30));
  return gaborWorldGradient(surface, worldPerUnit * (slope * pixel).yz);
#else
  return slope;
#endif
}

// Returns the `variation` and `detail` at a pixel, summed over all projection planes, with the slope in world space.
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
