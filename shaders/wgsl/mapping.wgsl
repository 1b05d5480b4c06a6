// From a surface to the noise, and from the noise's slope back to the world.
//   GABOR_VOLUME     the mesh's own space
//   GABOR_PERIODIC   a seamless texture: half as much again
// With neither, the planes of planes.wgsl.
#ifdef GABOR_NOISE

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
  gaborRounding = clamp(2.0 - 2.83 * length(steps) / pixel, 0.0, 1.0);
  return mean / (pixel * pixel);
}

fn gaborPoint(layer: i32, local: GaborLocal) -> GaborPoint {
  return GaborPoint(vec3f(0.0), vec2i(0), vec4f(0.0), vec3f(0.0), mat3x3f(), gaborMapping(layer).seed, local);
}

#ifdef GABOR_VOLUME
// The photo lies in XZ, as with the world mapping.
fn gaborToVolume(direction: vec3f) -> vec3f {
  return vec3f(direction.x, -direction.z, direction.y);
}

fn gaborMap(layer: i32, surface: GaborInput, local: GaborLocal) -> GaborMapped {
  var point = gaborPoint(layer, local);
  let perUnit = gaborMapping(layer).matrix.x;
  let normal = gaborToVolume(normalize(surface.ownNormal));
  var down = vec3f(1e-5, 1e-3, 0.0) - gaborToVolume(gaborOrientation(layer).guide);
  down = normalize(down - normal * dot(normal, down));
  point.frame = mat3x3f(cross(down, normal), down, normal);
  point.position = gaborToVolume(surface.ownPosition) * perUnit + vec3f(gaborPlaneOrigin(layer, 0).position, 0.0);
  let steps = perUnit * vec4f((gaborToVolume(surface.ownDx) * point.frame).xy, (gaborToVolume(surface.ownDy) * point.frame).xy);
  let footprint = gaborFilter(gaborLook(layer).filtering, steps, &point);
  let field = gaborBands(layer, point);
  let change = vec2f(dot(field.slope, steps.xy), dot(field.slope, steps.zw));
  return GaborMapped(field.value, gaborWorldGradient(surface, change / perUnit), footprint);
}
#elif defined(GABOR_PERIODIC)
// Along the left and top, the noise fades in from what lies beyond the right and bottom, at full contrast.
fn gaborMap(layer: i32, surface: GaborInput, local: GaborLocal) -> GaborMapped {
  let map = gaborMapping(layer).matrix;
  var point = gaborPoint(layer, local);
  let footprint = gaborFilter(gaborLook(layer).filtering, map.xzxz * surface.uvSteps.xxzz + map.ywyw * surface.uvSteps.yyww, &point);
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
  var mapped = GaborMapped(vec4f(0.0), vec3f(0.0), 0.0);
  var axis = vec3f(0.0, 1.0, 0.0);
  var weight = 1.0;
#ifdef GABOR_TRIPLANAR
  var weights = gaborPlaneWeights(layer, surface.normal);
  for (var visited = 0; visited < 3; visited++) {
    axis = gaborNextPlane(weights);
    weight = dot(weights, axis);
    weights *= 1.0 - axis;
#endif
    let plane = gaborPlane(layer, surface, axis);
    var point = GaborPoint(vec3f(plane.position, 0.0), plane.anchor, vec4f(0.0), vec3f(0.0), mat3x3f(), plane.seed, local);
    let footprint = gaborFilter(gaborLook(layer).filtering, plane.steps, &point);
    let field = gaborBands(layer, point);
    mapped.value += weight * field.value;
    mapped.slope += weight * gaborWorldSlope(layer, plane, field.slope);
    mapped.footprint += weight * weight * footprint;
#ifdef GABOR_TRIPLANAR
    if (weights.x + weights.z <= 0.0) { break; }
  }
#endif
  mapped.slope *= gaborMapping(layer).unitsPerPixel;
  return mapped;
}
#endif
#endif
