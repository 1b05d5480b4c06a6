// From a surface to the noise, and from the noise's slope back to the world.
//   GABOR_UV         the mesh's UVs
//   GABOR_TRIPLANAR  one to three planes; level ground costs one
//   GABOR_VOLUME     the mesh's own space
//   GABOR_PERIODIC   a seamless texture: half as much again
// With none of them, the world's XZ plane.

struct GaborMapped {
  vec4 value;
  vec3 slope; // in the world
  float footprint; // squared, in pixels of the photo
};

// The photo is already filtered to its own pixels, so only the footprint beyond one of them blurs.
// Returns the footprint's square.
float gaborFilter(float filtering, vec4 steps, inout GaborPoint point) {
  vec4 used = steps * filtering;
  vec3 spread = used.xxy * used.xyy + used.zzw * used.zww;
  float mean = 0.5 * (spread.x + spread.z);
  float pixel = point.local.scale / point.local.frequency;
  vec2 lean = vec2(spread.x - mean, spread.y);
  float gap = length(lean);
  vec2 beyond = max(mean + vec2(gap, -gap) - pixel * pixel, 0.0);
  lean *= (beyond.x - beyond.y) / max(gap, 1e-20);
  point.steps = used;
  point.blur = 0.5 * GABOR_FILTER_VARIANCE * (vec3(1.0, 0.0, 1.0) * (beyond.x + beyond.y) + vec3(lean, -lean.x));
  return mean / (pixel * pixel);
}

// The world gradient of something that changes by `change` to the next pixel along x and along y.
vec3 gaborWorldGradient(GaborInput surface, vec2 change) {
  vec3 first = cross(surface.dy, surface.normal);
  float area = dot(surface.dx, first);
  return (first * change.x + cross(surface.normal, surface.dx) * change.y) / (abs(area) > 1e-30 ? area : 1e-30);
}

GaborPoint gaborPoint(int layer, GaborLocal local) {
  return GaborPoint(vec3(0.0), ivec2(0), vec4(0.0), vec3(0.0), mat3(1.0), gaborJoin(gaborSlot(layer + GABOR_SEEDS).xy), local);
}

#ifdef GABOR_VOLUME
// The photo lies in XZ, as with the world mapping.
vec3 gaborToVolume(vec3 direction) {
  return vec3(direction.x, -direction.z, direction.y);
}

GaborMapped gaborMap(int layer, GaborInput surface, GaborLocal local) {
  GaborPoint point = gaborPoint(layer, local);
  float perUnit = gaborSlot(layer + GABOR_MAP).x;
  vec3 normal = gaborToVolume(normalize(surface.ownNormal));
  vec3 down = vec3(1e-5, 1e-3, 0.0) - gaborToVolume(gaborSlot(layer + GABOR_ORIGINS + 1).xyz);
  down = normalize(down - normal * dot(normal, down));
  point.frame = mat3(cross(down, normal), down, normal);
  point.position = gaborToVolume(surface.ownPosition) * perUnit + vec3(gaborSlot(layer + GABOR_ORIGINS).xy, 0.0);
  vec4 steps = perUnit * vec4((gaborToVolume(surface.ownDx) * point.frame).xy, (gaborToVolume(surface.ownDy) * point.frame).xy);
  float footprint = gaborFilter(gaborSlot(layer + GABOR_LOOK).z, steps, point);
  GaborField field = gaborBands(layer, point);
  vec2 change = vec2(dot(field.slope, steps.xy), dot(field.slope, steps.zw));
  return GaborMapped(field.value, gaborWorldGradient(surface, change / perUnit), footprint);
}
#elif defined(GABOR_PERIODIC)
// Along the left and top, the noise fades in from what lies beyond the right and bottom, at full contrast.
GaborMapped gaborMap(int layer, GaborInput surface, GaborLocal local) {
  vec4 map = gaborSlot(layer + GABOR_MAP);
  GaborPoint point = gaborPoint(layer, local);
  float footprint = gaborFilter(gaborSlot(layer + GABOR_LOOK).z, map.xzxz * surface.uvSteps.xxzz + map.ywyw * surface.uvSteps.yyww, point);
  vec2 at = map.xz * surface.uv.x + map.yw * (surface.uv.y - 1.0);
  vec2 left = max(1.0 - vec2(surface.uv.x, 1.0 - surface.uv.y) / GABOR_SEAM_WIDTH, vec2(0.0));
  GaborField field = GaborField(vec4(0.0), vec2(0.0));
  for (float j = 0.0; j <= ceil(left.y); j += 1.0) {
    for (float i = 0.0; i <= ceil(left.x); i += 1.0) {
      vec2 weights = cos(0.25 * GABOR_TAU * (left - vec2(i, j)));
      point.position = vec3(at + i * map.xz - j * map.yw, 0.0);
      field.value += weights.x * weights.y * gaborBands(layer, point).value;
    }
  }
#ifdef GABOR_WAVES
  point.position = vec3(at, 0.0);
  gaborAddWaves(layer, point, field);
#endif
  return GaborMapped(field.value, vec3(0.0), footprint);
}
#else
GaborMapped gaborMap(int layer, GaborInput surface, GaborLocal local) {
  vec4 map = gaborSlot(layer + GABOR_MAP);
  vec4 look = gaborSlot(layer + GABOR_LOOK);
  float mapping = look.w; // 0: uv, 1: world, 2: triplanar
  GaborPoint start = gaborPoint(layer, local);
  GaborMapped mapped = GaborMapped(vec4(0.0), vec3(0.0), 0.0);
  vec3 plane = vec3(0.0, 1.0, 0.0);
  float weight = 1.0;
#ifdef GABOR_TRIPLANAR
  // The planes' noises are independent, so weights whose squares sum to one keep the contrast.
  vec3 weights = abs(surface.normal);
  weights = max(weights - GABOR_PLANE_THRESHOLD * max(weights.x, max(weights.y, weights.z)), 0.0);
  weights = mapping < 1.5 ? plane : normalize(weights * weights);
  for (int visited = 0; visited < 3; visited++) {
    plane = weights.y > 0.0 ? vec3(0.0, 1.0, 0.0) : weights.x > 0.0 ? vec3(1.0, 0.0, 0.0) : vec3(0.0, 0.0, 1.0);
    weight = dot(weights, plane);
    weights *= 1.0 - plane;
#endif
    vec3 right = vec3(1.0 - plane.x, 0.0, plane.x);
    vec3 up = vec3(0.0, 1.0 - plane.y, plane.y);
    vec2 at = vec2(dot(right, surface.position), dot(up, surface.position));
    vec4 steps = vec4(dot(right, surface.dx), dot(up, surface.dx), dot(right, surface.dy), dot(up, surface.dy));
#ifdef GABOR_UV
    if (mapping < 0.5) {
      at = surface.uv;
      steps = surface.uvSteps;
      right = gaborWorldGradient(surface, steps.xz);
      up = gaborWorldGradient(surface, steps.yw);
      float perUnit = inversesqrt(max(length(cross(right, up)), 1e-20));
      right *= perUnit;
      up *= perUnit;
    }
#endif
    int side = int(plane.x + 2.0 * plane.z);
    vec4 origin = gaborSlot(layer + GABOR_ORIGINS + side);
    GaborPoint point = start;
    point.position.xy = vec2(dot(map.xy, at), dot(map.zw, at)) + origin.xy;
    point.anchor = ivec2(origin.zw);
    point.seed += uint(side) * GABOR_STRIDE_Z;
    float footprint = gaborFilter(look.z, map.xzxz * steps.xxzz + map.ywyw * steps.yyww, point);
    GaborField field = gaborBands(layer, point);
    vec2 slope = field.slope.x * map.xy + field.slope.y * map.zw;
    mapped.value += weight * field.value;
    mapped.slope += weight * (slope.x * right + slope.y * up);
    mapped.footprint += weight * weight * footprint;
#ifdef GABOR_TRIPLANAR
    if (weights.x + weights.y + weights.z <= 0.0) break;
  }
#endif
  mapped.slope *= gaborSlot(layer + GABOR_TURN).y;
  return mapped;
}
#endif
