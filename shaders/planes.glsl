// The planes on which an asset lies, for noise and shapes alike.
//   GABOR_UV         the mesh's UVs
//   GABOR_TRIPLANAR  one to three planes; level ground costs one
// With neither, the world's XZ plane.
//   GABOR_LOW        of several planes, only the one that the surface faces most

// A pixel on a plane. Lengths count in the layer's own units: pixels of the photo for noise, and tiles for shapes.
struct GaborPlane {
  vec2 position; // from the anchor
  ivec2 anchor;
  vec4 steps; // dx, dy
  uint seed;
  GaborPick side; // which of the planes XZ, ZY and XY it is, and its weight
  uint salt; // the part of the seed that is the instance's own; near a seam, shared planes have none
  uint instance; // the instance's salt on every plane
  vec3 right; // in the world: where the mapping's two coordinates rise; only UVs need them
  vec3 up;
};

// The world gradient of something that changes by `change` to the next pixel along x and along y.
vec3 gaborWorldGradient(GaborInput surface, vec2 change) {
  vec3 first = cross(surface.dy, surface.normal);
  float area = dot(surface.dx, first);
  return (first * change.x + cross(surface.normal, surface.dx) * change.y) / (abs(area) > 1e-30 ? area : 1e-30);
}

// For the planes XZ, ZY and XY. Their squares sum to one, which keeps the contrast of independent noises.
vec3 gaborSideWeights(vec3 normal, bool isLevel) {
  vec3 facing = abs(normal.yxz);
#ifdef GABOR_LOW
  return isLevel || facing.x >= max(facing.y, facing.z) ? vec3(1.0, 0.0, 0.0) : facing.y >= facing.z ? vec3(0.0, 1.0, 0.0) : vec3(0.0, 0.0, 1.0);
#else
  vec3 weights = vec3(1.0, 0.0, 0.0);
  if (!isLevel) {
    weights = max(facing - GABOR_PLANE_THRESHOLD * max(facing.x, max(facing.y, facing.z)), vec3(0.0));
    weights = normalize(weights * weights);
  }
  return weights;
#endif
}

bool gaborIsLevel(vec3 normal) {
  return all(lessThanEqual(abs(normal.xz) / GABOR_PLANE_THRESHOLD, abs(normal.yy)));
}

vec3 gaborPlaneWeights(int layer, GaborInput surface) {
#ifdef GABOR_VOLUME
  vec3 normal = surface.ownNormal;
#else
  vec3 normal = surface.normal;
#endif
  // Level ground does not wait for the mapping's kind.
  if (surface.isLevel) return vec3(1.0, 0.0, 0.0);
  return gaborSideWeights(normal, gaborMapping(layer).kind <= GABOR_WORLD_MAPPING);
}

// A random place in the unit square for an instance, and zero without one.
vec2 gaborSaltShift(uint salt) {
  return vec2(float((salt >> 8u) & 255u), float((salt >> 16u) & 255u)) / 256.0;
}

GaborPick gaborTakePlane(inout vec3 weights) {
  GaborPick pick = gaborTake(weights);
#ifdef GABOR_LOW
  return GaborPick(pick.isFirst, pick.isSecond, 1.0, true);
#else
  return pick;
#endif
}

// The part of a vector that lies in one of the planes XZ, ZY and XY, and the way back.
vec2 gaborOnPlane(vec3 vector, GaborPick side) {
  return vec2(!side.isFirst && side.isSecond ? vector.z : vector.x, side.isFirst ? vector.z : vector.y);
}

vec3 gaborFromPlane(vec2 vector, GaborPick side) {
  bool isSecond = !side.isFirst && side.isSecond;
  return vec3(isSecond ? 0.0 : vector.x, side.isFirst ? 0.0 : vector.y, side.isFirst ? vector.y : isSecond ? vector.x : 0.0);
}

// Whether a layer lies on the mesh's UVs. For a material with one layer, the compiler knows.
bool gaborIsOnUVs(int layer) {
#if defined(GABOR_UV) && GABOR_LAYERS > 1
  return gaborMapping(layer).kind <= GABOR_UV_MAPPING;
#elif defined(GABOR_UV)
  return true;
#else
  return false;
#endif
}

GaborPlane gaborPlane(int layer, GaborInput surface, GaborPick side) {
  vec4 map = gaborMapping(layer).matrix;
  vec4 stepMap = gaborMapping(layer).stepMatrix;
  vec2 at = gaborOnPlane(surface.position, side);
  vec4 steps = vec4(gaborOnPlane(surface.dx, side), gaborOnPlane(surface.dy, side));
  vec3 right = vec3(0.0);
  vec3 up = vec3(0.0);
#ifdef GABOR_UV
  if (gaborIsOnUVs(layer)) {
    at = surface.uv;
    steps = surface.uvSteps;
    right = gaborWorldGradient(surface, steps.xz);
    up = gaborWorldGradient(surface, steps.yw);
    float perUnit = inversesqrt(max(length(cross(right, up)), 1e-20));
    right *= perUnit;
    up *= perUnit;
  }
#endif
  GaborPlaneOrigin origin = gaborPlaneOrigin(layer, gaborIndexOf(side));
  uint seed = gaborPlaneSeed(layer, gaborIndexOf(side)).own + surface.salt;
  vec2 position = origin.position + map.xz * at.x + map.yw * at.y;
  return GaborPlane(position, origin.anchor, stepMap.xzxz * steps.xxzz + stepMap.ywyw * steps.yyww, seed, side, surface.salt, surface.salt, right, up);
}

// From a slope on a plane to the world. `map` is the mapping's matrix, or a multiple of it.
vec3 gaborWorldSlope(int layer, GaborPlane plane, vec4 map, vec2 slope) {
  vec2 rises = slope.x * map.xy + slope.y * map.zw;
  return gaborIsOnUVs(layer) ? rises.x * plane.right + rises.y * plane.up : gaborFromPlane(rises, plane.side);
}
