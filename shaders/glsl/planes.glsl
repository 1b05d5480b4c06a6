// The planes on which an asset lies, for noise and shapes alike.
//   GABOR_UV         the mesh's UVs
//   GABOR_TRIPLANAR  one to three planes; level ground costs one
// With neither, the world's XZ plane.

// A pixel on a plane. Lengths count in the layer's own units: pixels of the photo for noise, and tiles for shapes.
struct GaborPlane {
  vec2 position; // from the anchor
  ivec2 anchor;
  vec4 steps; // dx, dy
  uint seed;
  uint salt; // the part of the seed that is the instance's own; near a seam, shared planes have none
  uint instance; // the instance's salt on every plane
  vec3 right; // in the world: where the mapping's two coordinates rise
  vec3 up;
};

// The world gradient of something that changes by `change` to the next pixel along x and along y.
vec3 gaborWorldGradient(GaborInput surface, vec2 change) {
  vec3 first = cross(surface.dy, surface.normal);
  float area = dot(surface.dx, first);
  return (first * change.x + cross(surface.normal, surface.dx) * change.y) / (abs(area) > 1e-30 ? area : 1e-30);
}

// For the planes across x, y and z. Their squares sum to one, which keeps the contrast of independent noises.
vec3 gaborSideWeights(vec3 normal) {
  vec3 facing = abs(normal);
  vec3 weights = max(facing - GABOR_PLANE_THRESHOLD * max(facing.x, max(facing.y, facing.z)), vec3(0.0));
  return normalize(weights * weights);
}

vec3 gaborPlaneWeights(int layer, vec3 normal) {
  return gaborMapping(layer).kind <= GABOR_WORLD_MAPPING ? vec3(0.0, 1.0, 0.0) : gaborSideWeights(normal);
}

// A random place in the unit square for an instance, and zero without one.
vec2 gaborSaltShift(uint salt) {
  return vec2(float((salt >> 8u) & 255u), float((salt >> 16u) & 255u)) / 256.0;
}

// The axis of a plane that still has weight.
vec3 gaborNextPlane(vec3 weights) {
  return weights.y > 0.0 ? vec3(0.0, 1.0, 0.0) : weights.x > 0.0 ? vec3(1.0, 0.0, 0.0) : vec3(0.0, 0.0, 1.0);
}

GaborPlane gaborPlane(int layer, GaborInput surface, vec3 axis) {
  vec4 map = gaborMapping(layer).matrix;
  vec3 right = vec3(1.0 - axis.x, 0.0, axis.x);
  vec3 up = vec3(0.0, 1.0 - axis.y, axis.y);
  vec2 at = vec2(dot(right, surface.position), dot(up, surface.position));
  vec4 steps = vec4(dot(right, surface.dx), dot(up, surface.dx), dot(right, surface.dy), dot(up, surface.dy));
#ifdef GABOR_UV
  if (gaborMapping(layer).kind <= GABOR_UV_MAPPING) {
    at = surface.uv;
    steps = surface.uvSteps;
    right = gaborWorldGradient(surface, steps.xz);
    up = gaborWorldGradient(surface, steps.yw);
    float perUnit = inversesqrt(max(length(cross(right, up)), 1e-20));
    right *= perUnit;
    up *= perUnit;
  }
#endif
  int side = int(axis.x + 2.0 * axis.z);
  GaborPlaneOrigin origin = gaborPlaneOrigin(layer, side);
  uint seed = gaborMapping(layer).seed + uint(side) * GABOR_STRIDE_Z + surface.salt;
  return GaborPlane(vec2(dot(map.xy, at), dot(map.zw, at)) + origin.position, origin.anchor, map.xzxz * steps.xxzz + map.ywyw * steps.yyww, seed, surface.salt, surface.salt, right, up);
}

// From a slope on a plane to the world, but for the layer's scale.
vec3 gaborWorldSlope(int layer, GaborPlane plane, vec2 slope) {
  vec4 map = gaborMapping(layer).matrix;
  return dot(slope, map.xz) * plane.right + dot(slope, map.yw) * plane.up;
}
