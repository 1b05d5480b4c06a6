// From a surface to the noise, and from the noise's slope back to the world.
//   GABOR_UV         the mesh's UVs
//   GABOR_TRIPLANAR  one to three planes; level ground costs one
//   GABOR_VOLUME     the mesh's own space
//   GABOR_PERIODIC   a seamless texture: half as much again
// With none of them, the world's XZ plane.

struct GaborMapped {
  value: vec4f,
  slope: vec3f, // in the world
  footprint: f32, // squared, in pixels of the photo
};

// The photo is already filtered to its own pixels, so only the footprint beyond one of them blurs.
// Returns the footprint's square.
fn gaborFilter(filtering: f32, steps: vec4f, point: ptr<function, GaborPoint>) -> f32 {
  let used = steps * filtering;
  let spread = used.xxy * used.xyy + used.zzw * used.zww;
  let mean = 0.5 * (spread.x + spread.z);
  let pixel = (*point).local.scale / (*point).local.frequency;
  var lean = vec2f(spread.x - mean, spread.y);
  let gap = length(lean);
  let beyond = max(mean + vec2f(gap, -gap) - pixel * pixel, vec2f(0.0));
  lean *= (beyond.x - beyond.y) / max(gap, 1e-20);
  (*point).steps = used;
  (*point).blur = 0.5 * GABOR_FILTER_VARIANCE * (vec3f(1.0, 0.0, 1.0) * (beyond.x + beyond.y) + vec3f(lean, -lean.x));
  return mean / (pixel * pixel);
}

// The world gradient of something that changes by `change` to the next pixel along x and along y.
fn gaborWorldGradient(surface: GaborInput, change: vec2f) -> vec3f {
  let first = cross(surface.dy, surface.normal);
  let area = dot(surface.dx, first);
  return (first * change.x + cross(surface.normal, surface.dx) * change.y) / select(1e-30, area, abs(area) > 1e-30);
}

fn gaborPoint(layer: i32, local: GaborLocal) -> GaborPoint {
  return GaborPoint(vec3f(0.0), vec2i(0), vec4f(0.0), vec3f(0.0), mat3x3f(), gaborJoin(gaborSlot(layer + GABOR_SEEDS).xy), local);
}

#ifdef GABOR_VOLUME
// The photo lies in XZ, as with the world mapping.
fn gaborToVolume(direction: vec3f) -> vec3f {
  return vec3f(direction.x, -direction.z, direction.y);
}

fn gaborMap(layer: i32, surface: GaborInput, local: GaborLocal) -> GaborMapped {
  var point = gaborPoint(layer, local);
  let perUnit = gaborSlot(layer + GABOR_MAP).x;
  let normal = gaborToVolume(normalize(surface.ownNormal));
  var down = vec3f(1e-5, 1e-3, 0.0) - gaborToVolume(gaborSlot(layer + GABOR_ORIGINS + 1).xyz);
  down = normalize(down - normal * dot(normal, down));
  point.frame = mat3x3f(cross(down, normal), down, normal);
  point.position = gaborToVolume(surface.ownPosition) * perUnit + vec3f(gaborSlot(layer + GABOR_ORIGINS).xy, 0.0);
  let steps = perUnit * vec4f((gaborToVolume(surface.ownDx) * point.frame).xy, (gaborToVolume(surface.ownDy) * point.frame).xy);
  let footprint = gaborFilter(gaborSlot(layer + GABOR_LOOK).z, steps, &point);
  let field = gaborBands(layer, point);
  let change = vec2f(dot(field.slope, steps.xy), dot(field.slope, steps.zw));
  return GaborMapped(field.value, gaborWorldGradient(surface, change / perUnit), footprint);
}
#elif defined(GABOR_PERIODIC)
// Along the left and top, the noise fades in from what lies beyond the right and bottom, at full contrast.
fn gaborMap(layer: i32, surface: GaborInput, local: GaborLocal) -> GaborMapped {
  let map = gaborSlot(layer + GABOR_MAP);
  var point = gaborPoint(layer, local);
  let footprint = gaborFilter(gaborSlot(layer + GABOR_LOOK).z, map.xzxz * surface.uvSteps.xxzz + map.ywyw * surface.uvSteps.yyww, &point);
  let at = map.xz * surface.uv.x + map.yw * (surface.uv.y - 1.0);
  let left = max(1.0 - vec2f(surface.uv.x, 1.0 - surface.uv.y) / GABOR_SEAM_WIDTH, vec2f(0.0));
  var field = GaborField(vec4f(0.0), vec2f(0.0));
  for (var j = 0.0; j <= ceil(left.y); j += 1.0) {
    for (var i = 0.0; i <= ceil(left.x); i += 1.0) {
      let weights = cos(0.25 * GABOR_TAU * (left - vec2f(i, j)));
      point.position = vec3f(at + i * map.xz - j * map.yw, 0.0);
      field.value += weights.x * weights.y * gaborBands(layer, point).value;
    }
  }
#ifdef GABOR_WAVES
  point.position = vec3f(at, 0.0);
  gaborAddWaves(layer, point, &field);
#endif
  return GaborMapped(field.value, vec3f(0.0), footprint);
}
#else
fn gaborMap(layer: i32, surface: GaborInput, local: GaborLocal) -> GaborMapped {
  let map = gaborSlot(layer + GABOR_MAP);
  let look = gaborSlot(layer + GABOR_LOOK);
  let mapping = look.w; // 0: uv, 1: world, 2: triplanar
  let start = gaborPoint(layer, local);
  var mapped = GaborMapped(vec4f(0.0), vec3f(0.0), 0.0);
  var plane = vec3f(0.0, 1.0, 0.0);
  var weight = 1.0;
#ifdef GABOR_TRIPLANAR
  // The planes' noises are independent, so weights whose squares sum to one keep the contrast.
  var weights = abs(surface.normal);
  weights = max(weights - GABOR_PLANE_THRESHOLD * max(weights.x, max(weights.y, weights.z)), vec3f(0.0));
  weights = select(normalize(weights * weights), plane, mapping < 1.5);
  for (var visited = 0; visited < 3; visited++) {
    plane = select(select(vec3f(0.0, 0.0, 1.0), vec3f(1.0, 0.0, 0.0), weights.x > 0.0), vec3f(0.0, 1.0, 0.0), weights.y > 0.0);
    weight = dot(weights, plane);
    weights *= 1.0 - plane;
#endif
    var right = vec3f(1.0 - plane.x, 0.0, plane.x);
    var up = vec3f(0.0, 1.0 - plane.y, plane.y);
    var at = vec2f(dot(right, surface.position), dot(up, surface.position));
    var steps = vec4f(dot(right, surface.dx), dot(up, surface.dx), dot(right, surface.dy), dot(up, surface.dy));
#ifdef GABOR_UV
    if (mapping < 0.5) {
      at = surface.uv;
      steps = surface.uvSteps;
      right = gaborWorldGradient(surface, steps.xz);
      up = gaborWorldGradient(surface, steps.yw);
      let perUnit = inverseSqrt(max(length(cross(right, up)), 1e-20));
      right *= perUnit;
      up *= perUnit;
    }
#endif
    let side = i32(plane.x + 2.0 * plane.z);
    let origin = gaborSlot(layer + GABOR_ORIGINS + side);
    var point = start;
    point.position = vec3f(vec2f(dot(map.xy, at), dot(map.zw, at)) + origin.xy, 0.0);
    point.anchor = vec2i(origin.zw);
    point.seed += u32(side) * GABOR_STRIDE_Z;
    let footprint = gaborFilter(look.z, map.xzxz * steps.xxzz + map.ywyw * steps.yyww, &point);
    let field = gaborBands(layer, point);
    let slope = field.slope.x * map.xy + field.slope.y * map.zw;
    mapped.value += weight * field.value;
    mapped.slope += weight * (slope.x * right + slope.y * up);
    mapped.footprint += weight * weight * footprint;
#ifdef GABOR_TRIPLANAR
    if (weights.x + weights.y + weights.z <= 0.0) { break; }
  }
#endif
  mapped.slope *= gaborSlot(layer + GABOR_TURN).y;
  return mapped;
}
#endif
