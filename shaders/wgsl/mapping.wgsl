// From a surface to the noise, and from the noise's slope back to the world.
//   GABOR_VOLUME     the mesh's own space
// Without it, the planes of planes.wgsl.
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

#ifdef GABOR_VOLUME
// The photo lies in XZ, as with the world mapping.
fn gaborToVolume(direction: vec3f) -> vec3f {
  return vec3f(direction.x, -direction.z, direction.y);
}

fn gaborMap(layer: i32, surface: GaborInput, local: GaborLocal) -> GaborMapped {
  var point = GaborPoint(vec3f(0.0), vec2i(0), vec4f(0.0), vec3f(0.0), mat3x3f(), gaborMapping(layer).seed + surface.salt, local);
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
#else
#ifdef GABOR_WRAP
fn gaborWrappedBands(layer: i32, surface: GaborInput, point: GaborPoint) -> GaborField {
  let map = gaborMapping(layer).matrix;
  var field = GaborField(vec4f(0.0), vec2f(0.0));
  var moved = point;
  for (var index = 0; index < GABOR_SEAM_PLANES; index++) {
    let seam = gaborSeam(layer, surface, index);
    let weight = gaborSeamWeight(seam);
    if (weight <= 0.0) { continue; }
    moved.position = point.position + vec3f(dot(map.xy, seam.shift), dot(map.zw, seam.shift), 0.0);
    moved.seed = point.seed - surface.salt + seam.salt;
    let own = gaborBands(layer, moved);
    field = GaborField(field.value + weight * own.value, field.slope + weight * own.slope);
  }
#ifdef GABOR_WAVES
  moved = point;
  moved.seed -= select(0u, surface.salt, dot(gaborWrap(layer).period, vec2f(1.0)) > 0.0);
  gaborAddWaves(layer, moved, &field);
#endif
  return field;
}
#endif

fn gaborMap(layer: i32, surface: GaborInput, local: GaborLocal) -> GaborMapped {
  var mapped = GaborMapped(vec4f(0.0), vec3f(0.0), 0.0);
  var side = gaborOnlyPick();
#ifdef GABOR_TRIPLANAR
  var weights = gaborPlaneWeights(layer, surface);
  for (var visited = 0; visited < 3; visited++) {
    side = gaborTakePlane(&weights);
#endif
    let plane = gaborPlane(layer, surface, side);
    var point = GaborPoint(vec3f(plane.position, 0.0), plane.anchor, vec4f(0.0), vec3f(0.0), mat3x3f(), plane.seed, local);
    let footprint = gaborFilter(gaborLook(layer).filtering, plane.steps, &point);
#ifdef GABOR_WRAP
    let field = gaborWrappedBands(layer, surface, point);
#else
    let field = gaborBands(layer, point);
#endif
    mapped.value += side.weight * field.value;
    mapped.slope += side.weight * gaborWorldSlope(layer, plane, gaborMapping(layer).matrix, field.slope);
    mapped.footprint += side.weight * side.weight * footprint;
#ifdef GABOR_TRIPLANAR
    if (side.isLast) { break; }
  }
#endif
  mapped.slope *= gaborPixel(layer).units;
  return mapped;
}
#endif
#endif
