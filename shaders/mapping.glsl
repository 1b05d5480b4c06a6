// Maps a point of the surface into the noise's coordinates, and the noise's slope back to world space.
//   GABOR_VOLUME     the noise is evaluated in 3D, in the mesh's local space
// Without GABOR_VOLUME, the noise is evaluated on the planes of planes.glsl.
#ifdef GABOR_NOISE

struct GaborMapped {
  vec4 value;
  vec3 slope; // the relief's slope, in world space
  float footprint; // the squared width of the pixel, in pixels of the photo
};

// Sets the point's anti-aliasing filter, and returns the squared footprint. The photo is already filtered to its own
// pixel size, so only the part of the footprint beyond one photo pixel adds blur.
float gaborFilter(float filtering, vec4 steps, inout GaborPoint point) {
  vec4 used = steps * filtering;
  vec3 spread = used.xxy * used.xyy + used.zzw * used.zww;
  float mean = 0.5 * (spread.x + spread.z);
  float pixel = point.local.scale / point.local.frequency;
  vec2 anisotropy = vec2(spread.x - mean, spread.y);
  float gap = length(anisotropy);
  vec2 beyond = max(mean + vec2(gap, -gap) - pixel * pixel, 0.0);
  anisotropy *= (beyond.x - beyond.y) / max(gap, 1e-20);
  point.steps = used;
  point.blur = 0.5 * GABOR_FILTER_VARIANCE * (vec3(1.0, 0.0, 1.0) * (beyond.x + beyond.y) + vec3(anisotropy, -anisotropy.x));
  gaborRounding = clamp(2.0 - 2.83 * length(steps) / pixel, 0.0, 1.0);
  return mean / (pixel * pixel);
}

#ifdef GABOR_VOLUME
// Converts a vector from the mesh's axes to the 3D noise's axes, so that the photo lies in the mesh's XZ plane, as with
// the world mapping.
vec3 gaborToVolume(vec3 direction) {
  return vec3(direction.x, -direction.z, direction.y);
}

GaborMapped gaborMap(int layer, GaborInput surface, GaborLocal local) {
  GaborPoint point = GaborPoint(vec3(0.0), ivec2(0), vec4(0.0), vec3(0.0), mat3(1.0), gaborMapping(layer).seed + surface.salt, local);
  float perUnit = gaborMapping(layer).matrix.x;
  vec3 normal = gaborToVolume(normalize(surface.ownNormal));
  vec3 down = vec3(1e-5, 1e-3, 0.0) - gaborToVolume(gaborOrientation(layer).guide);
  down = normalize(down - normal * dot(normal, down));
  point.frame = mat3(cross(down, normal), down, normal);
  point.position = gaborToVolume(surface.ownPosition) * perUnit + vec3(gaborPlaneOrigin(layer, 0).position, 0.0);
  vec4 steps = perUnit * vec4((gaborToVolume(surface.ownDx) * point.frame).xy, (gaborToVolume(surface.ownDy) * point.frame).xy);
  float footprint = gaborFilter(gaborLook(layer).filtering, steps, point);
  GaborField field = gaborBands(layer, point);
  vec2 change = vec2(dot(field.slope, steps.xy), dot(field.slope, steps.zw));
  return GaborMapped(field.value, gaborWorldGradient(surface, change / perUnit), footprint);
}
#else
#ifdef GABOR_WRAP
GaborField gaborWrappedBands(int layer, GaborInput surface, GaborPoint point) {
  vec4 map = gaborMapping(layer).matrix;
  GaborField field = GaborField(vec4(0.0), vec2(0.0));
  GaborPoint moved = point;
  for (int index = 0; index < GABOR_SEAM_PLANES; index++) {
    GaborSeam seam = gaborSeam(layer, surface, index);
    float weight = gaborSeamWeight(seam);
    if (weight <= 0.0) continue;
    moved.position = point.position + vec3(dot(map.xy, seam.shift), dot(map.zw, seam.shift), 0.0);
    moved.seed = point.seed - surface.salt + seam.salt;
    GaborField own = gaborBands(layer, moved);
    field = GaborField(field.value + weight * own.value, field.slope + weight * own.slope);
  }
#ifdef GABOR_WAVES
  moved = point;
  moved.seed -= dot(gaborWrap(layer).period, vec2(1.0)) > 0.0 ? surface.salt : 0u;
  gaborAddWaves(layer, moved, field);
#endif
  return field;
}
#endif

GaborMapped gaborMap(int layer, GaborInput surface, GaborLocal local) {
  GaborMapped mapped = GaborMapped(vec4(0.0), vec3(0.0), 0.0);
  GaborPick side = gaborOnlyPick();
#ifdef GABOR_TRIPLANAR
  vec3 weights = gaborPlaneWeights(layer, surface);
  for (int visited = 0; visited < 3; visited++) {
    side = gaborTakePlane(weights);
#endif
    GaborPlane plane = gaborPlane(layer, surface, side);
    GaborPoint point = GaborPoint(vec3(plane.position, 0.0), plane.anchor, vec4(0.0), vec3(0.0), mat3(1.0), plane.seed, local);
    float footprint = gaborFilter(gaborLook(layer).filtering, plane.steps, point);
#ifdef GABOR_WRAP
    GaborField field = gaborWrappedBands(layer, surface, point);
#else
    GaborField field = gaborBands(layer, point);
#endif
    mapped.value += side.weight * field.value;
    mapped.slope += side.weight * gaborWorldSlope(layer, plane, gaborMapping(layer).matrix, field.slope);
    mapped.footprint += side.weight * side.weight * footprint;
#ifdef GABOR_TRIPLANAR
    if (side.isLast) break;
  }
#endif
  mapped.slope *= gaborPixel(layer).units;
  return mapped;
}
#endif
#endif
