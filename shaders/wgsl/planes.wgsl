// The planes on which an asset lies, for noise and shapes alike.
//   GABOR_UV         the mesh's UVs
//   GABOR_TRIPLANAR  one to three planes; level ground costs one
// With neither, the world's XZ plane.

// A pixel on a plane. Lengths count in the layer's own units: pixels of the photo for noise, and tiles for shapes.
struct GaborPlane {
  position: vec2f, // from the anchor
  anchor: vec2i,
  steps: vec4f, // dx, dy
  seed: u32,
  salt: u32, // the part of the seed that is the instance's own; near a seam, shared planes have none
  instance: u32, // the instance's salt on every plane
  right: vec3f, // in the world: where the mapping's two coordinates rise
  up: vec3f,
};

// The world gradient of something that changes by `change` to the next pixel along x and along y.
fn gaborWorldGradient(surface: GaborInput, change: vec2f) -> vec3f {
  let first = cross(surface.dy, surface.normal);
  let area = dot(surface.dx, first);
  return (first * change.x + cross(surface.normal, surface.dx) * change.y) / select(1e-30, area, abs(area) > 1e-30);
}

// For the planes across x, y and z. Their squares sum to one, which keeps the contrast of independent noises.
fn gaborSideWeights(normal: vec3f) -> vec3f {
  let facing = abs(normal);
  let weights = max(facing - GABOR_PLANE_THRESHOLD * max(facing.x, max(facing.y, facing.z)), vec3f(0.0));
  return normalize(weights * weights);
}

fn gaborPlaneWeights(layer: i32, normal: vec3f) -> vec3f {
  return select(gaborSideWeights(normal), vec3f(0.0, 1.0, 0.0), gaborMapping(layer).kind <= GABOR_WORLD_MAPPING);
}

// A random place in the unit square for an instance, and zero without one.
fn gaborSaltShift(salt: u32) -> vec2f {
  return vec2f(f32((salt >> 8u) & 255u), f32((salt >> 16u) & 255u)) / 256.0;
}

// The axis of a plane that still has weight.
fn gaborNextPlane(weights: vec3f) -> vec3f {
  return select(select(vec3f(0.0, 0.0, 1.0), vec3f(1.0, 0.0, 0.0), weights.x > 0.0), vec3f(0.0, 1.0, 0.0), weights.y > 0.0);
}

fn gaborPlane(layer: i32, surface: GaborInput, axis: vec3f) -> GaborPlane {
  let map = gaborMapping(layer).matrix;
  var right = vec3f(1.0 - axis.x, 0.0, axis.x);
  var up = vec3f(0.0, 1.0 - axis.y, axis.y);
  var at = vec2f(dot(right, surface.position), dot(up, surface.position));
  var steps = vec4f(dot(right, surface.dx), dot(up, surface.dx), dot(right, surface.dy), dot(up, surface.dy));
#ifdef GABOR_UV
  if (gaborMapping(layer).kind <= GABOR_UV_MAPPING) {
    at = surface.uv;
    steps = surface.uvSteps;
    right = gaborWorldGradient(surface, steps.xz);
    up = gaborWorldGradient(surface, steps.yw);
    let perUnit = inverseSqrt(max(length(cross(right, up)), 1e-20));
    right *= perUnit;
    up *= perUnit;
  }
#endif
  let side = i32(axis.x + 2.0 * axis.z);
  let origin = gaborPlaneOrigin(layer, side);
  let seed = gaborMapping(layer).seed + u32(side) * GABOR_STRIDE_Z + surface.salt;
  return GaborPlane(vec2f(dot(map.xy, at), dot(map.zw, at)) + origin.position, origin.anchor, map.xzxz * steps.xxzz + map.ywyw * steps.yyww, seed, surface.salt, surface.salt, right, up);
}

// From a slope on a plane to the world, but for the layer's scale.
fn gaborWorldSlope(layer: i32, plane: GaborPlane, slope: vec2f) -> vec3f {
  let map = gaborMapping(layer).matrix;
  return dot(slope, map.xz) * plane.right + dot(slope, map.yw) * plane.up;
}
