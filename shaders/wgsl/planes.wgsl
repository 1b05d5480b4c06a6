// The planes on which an asset lies, for noise and shapes alike.
//   GABOR_UV         the mesh's UVs
//   GABOR_TRIPLANAR  one to three planes; level ground costs one
// With neither, the world's XZ plane.
//   GABOR_LOW        of several planes, only the one that the surface faces most

// A pixel on a plane. Lengths count in the layer's own units: pixels of the photo for noise, and tiles for shapes.
struct GaborPlane {
  position: vec2f, // from the anchor
  anchor: vec2i,
  steps: vec4f, // dx, dy
  seed: u32,
  side: GaborPick, // which of the planes XZ, ZY and XY it is, and its weight
  salt: u32, // the part of the seed that is the instance's own; near a seam, shared planes have none
  instance: u32, // the instance's salt on every plane
  right: vec3f, // in the world: where the mapping's two coordinates rise; only UVs need them
  up: vec3f,
};

// The world gradient of something that changes by `change` to the next pixel along x and along y.
fn gaborWorldGradient(surface: GaborInput, change: vec2f) -> vec3f {
  let first = cross(surface.dy, surface.normal);
  let area = dot(surface.dx, first);
  return (first * change.x + cross(surface.normal, surface.dx) * change.y) / select(1e-30, area, abs(area) > 1e-30);
}

// For the planes XZ, ZY and XY. Their squares sum to one, which keeps the contrast of independent noises.
fn gaborSideWeights(normal: vec3f, isLevel: bool) -> vec3f {
  let facing = abs(normal.yxz);
#ifdef GABOR_LOW
  return select(select(vec3f(0.0, 0.0, 1.0), vec3f(0.0, 1.0, 0.0), facing.y >= facing.z), vec3f(1.0, 0.0, 0.0), isLevel || facing.x >= max(facing.y, facing.z));
#else
  var weights = vec3f(1.0, 0.0, 0.0);
  if (!isLevel) {
    weights = max(facing - GABOR_PLANE_THRESHOLD * max(facing.x, max(facing.y, facing.z)), vec3f(0.0));
    weights = normalize(weights * weights);
  }
  return weights;
#endif
}

fn gaborIsLevel(normal: vec3f) -> bool {
  return all(abs(normal.xz) / GABOR_PLANE_THRESHOLD <= abs(normal.yy));
}

fn gaborPlaneWeights(layer: i32, surface: GaborInput) -> vec3f {
#ifdef GABOR_VOLUME
  let normal = surface.ownNormal;
#else
  let normal = surface.normal;
#endif
  let isFlat = gaborMapping(layer).kind <= GABOR_WORLD_MAPPING;
  return gaborSideWeights(normal, isFlat || surface.isLevel);
}

// A random place in the unit square for an instance, and zero without one.
fn gaborSaltShift(salt: u32) -> vec2f {
  return vec2f(f32((salt >> 8u) & 255u), f32((salt >> 16u) & 255u)) / 256.0;
}

fn gaborTakePlane(weights: ptr<function, vec3f>) -> GaborPick {
  let pick = gaborTake(weights);
#ifdef GABOR_LOW
  return GaborPick(pick.isFirst, pick.isSecond, 1.0, true);
#else
  return pick;
#endif
}

// The part of a vector that lies in one of the planes XZ, ZY and XY, and the way back.
fn gaborOnPlane(vector: vec3f, side: GaborPick) -> vec2f {
  return vec2f(select(vector.x, vector.z, !side.isFirst && side.isSecond), select(vector.y, vector.z, side.isFirst));
}

fn gaborFromPlane(vector: vec2f, side: GaborPick) -> vec3f {
  let isSecond = !side.isFirst && side.isSecond;
  return vec3f(select(vector.x, 0.0, isSecond), select(vector.y, 0.0, side.isFirst), select(select(0.0, vector.x, isSecond), vector.y, side.isFirst));
}

// Whether a layer lies on the mesh's UVs. For a material with one layer, the compiler knows.
fn gaborIsOnUVs(layer: i32) -> bool {
#if defined(GABOR_UV) && GABOR_LAYERS > 1
  return gaborMapping(layer).kind <= GABOR_UV_MAPPING;
#elif defined(GABOR_UV)
  return true;
#else
  return false;
#endif
}

fn gaborPlane(layer: i32, surface: GaborInput, side: GaborPick) -> GaborPlane {
  let map = gaborMapping(layer).matrix;
  let stepMap = gaborMapping(layer).stepMatrix;
  var at = gaborOnPlane(surface.position, side);
  var steps = vec4f(gaborOnPlane(surface.dx, side), gaborOnPlane(surface.dy, side));
  var right = vec3f(0.0);
  var up = vec3f(0.0);
#ifdef GABOR_UV
  if (gaborIsOnUVs(layer)) {
    at = surface.uv;
    steps = surface.uvSteps;
    right = gaborWorldGradient(surface, steps.xz);
    up = gaborWorldGradient(surface, steps.yw);
    let perUnit = inverseSqrt(max(length(cross(right, up)), 1e-20));
    right *= perUnit;
    up *= perUnit;
  }
#endif
  let origin = gaborPlaneOrigin(layer, gaborIndexOf(side));
  let seed = gaborPlaneSeed(layer, gaborIndexOf(side)).own + surface.salt;
  let position = origin.position + map.xz * at.x + map.yw * at.y;
  return GaborPlane(position, origin.anchor, stepMap.xzxz * steps.xxzz + stepMap.ywyw * steps.yyww, seed, side, surface.salt, surface.salt, right, up);
}

// From a slope on a plane to the world. `map` is the mapping's matrix, or a multiple of it.
fn gaborWorldSlope(layer: i32, plane: GaborPlane, map: vec4f, slope: vec2f) -> vec3f {
  let rises = slope.x * map.xy + slope.y * map.zw;
  return select(gaborFromPlane(rises, plane.side), rises.x * plane.right + rises.y * plane.up, gaborIsOnUVs(layer));
}
