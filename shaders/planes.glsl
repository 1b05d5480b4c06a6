// The planes onto which an asset is projected, for both noise and shapes.
//   GABOR_UV         the mesh's UVs are the plane
//   GABOR_TRIPLANAR  one to three world planes are blended; level ground needs only one
// If neither GABOR_UV nor GABOR_TRIPLANAR is defined, the world's XZ plane is used.
//   GABOR_LOW        low quality: only the plane that the surface faces most is drawn

// A pixel projected onto a plane. Lengths are in pixels of the photo for noise, and in tiles for shapes.
struct GaborPlane {
  vec2 position; // relative to `anchor`, a coarse integer position that keeps this float small
  ivec2 anchor;
  vec4 steps; // the screen-space derivatives of `position`: along x in xy, along y in zw
  uint seed;
  GaborPick side; // which of the planes XZ, ZY and XY this is, and its blend weight
  uint salt; // the mesh instance's seed offset, as included in `seed`; 0 where all instances share a seam's pattern
  uint instance; // the mesh instance's seed offset, even where `salt` is 0
  vec3 right; // the world directions in which u (`right`) and v (`up`) increase; only set for the UV mapping
  vec3 up;
};

// Returns the world-space gradient of a value, given its screen-space derivatives `change`.
vec3 gaborWorldGradient(GaborInput surface, vec2 change) {
  vec3 first = cross(surface.dy, surface.normal);
  float area = dot(surface.dx, first);
  return (first * change.x + cross(surface.normal, surface.dx) * change.y) / (abs(area) > 1e-30 ? area : 1e-30);
}

// Returns the triplanar weights of XZ, ZY and XY. Their squares sum to one, which keeps the contrast of noise.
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
  // Return early on level ground, which avoids waiting for the mapping's kind to be loaded.
  if (surface.isLevel) return vec3(1.0, 0.0, 0.0);
  return gaborSideWeights(normal, gaborMapping(layer).kind <= GABOR_WORLD_MAPPING);
}

// Returns a mesh instance's random offset in the unit square, or zero if the instance's seed offset `salt` is 0.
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

// Projects a vector onto one of the planes XZ, ZY and XY. `gaborFromPlane` converts back to 3D.
vec2 gaborOnPlane(vec3 vector, GaborPick side) {
  return vec2(!side.isFirst && side.isSecond ? vector.z : vector.x, side.isFirst ? vector.z : vector.y);
}

vec3 gaborFromPlane(vec2 vector, GaborPick side) {
  bool isSecond = !side.isFirst && side.isSecond;
  return vec3(isSecond ? 0.0 : vector.x, side.isFirst ? 0.0 : vector.y, side.isFirst ? vector.y : isSecond ? vector.x : 0.0);
}

// Returns whether a layer uses the UV mapping. For a material with one layer this is a compile-time constant.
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

// Converts a slope on a plane to world space. `map` is the mapping's matrix, or a multiple of it.
vec3 gaborWorldSlope(int layer, GaborPlane plane, vec4 map, vec2 slope) {
  vec2 rises = slope.x * map.xy + slope.y * map.zw;
  return gaborIsOnUVs(layer) ? rises.x * plane.right + rises.y * plane.up : gaborFromPlane(rises, plane.side);
}
