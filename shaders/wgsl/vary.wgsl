// What parameters and terrain rules may follow: the surface itself, and up to six textures, fetched once a pixel.
#if GABOR_MAPS > 0
var gaborMap0: texture_2d<f32>;
var gaborMap0Sampler: sampler;
#endif
#if GABOR_MAPS > 1
var gaborMap1: texture_2d<f32>;
var gaborMap1Sampler: sampler;
#endif
#if GABOR_MAPS > 2
var gaborMap2: texture_2d<f32>;
var gaborMap2Sampler: sampler;
#endif
#if GABOR_MAPS > 3
var gaborMap3: texture_2d<f32>;
var gaborMap3Sampler: sampler;
#endif
#if GABOR_MAPS > 4
var gaborMap4: texture_2d<f32>;
var gaborMap4Sampler: sampler;
#endif
#if GABOR_MAPS > 5
var gaborMap5: texture_2d<f32>;
var gaborMap5Sampler: sampler;
#endif

// u, v, height and slope; aspect, curvature, distance and noise; the vertex colour; the textures.
var<private> gaborSources: array<vec4f, 9>;
// In the world, with the floating origin; and the footprint there.
var<private> gaborWorld: vec4f;

fn gaborMapPoint(map: i32, surface: GaborInput, wander: vec4f) -> vec2f {
  let scales = gaborSlot(2 * map);
  let shift = gaborSlot(2 * map + 1); // z: whether the map wanders
  let at = (vec4f(surface.uv, surface.position.xz) + shift.z * wander) * scales;
  return at.xy + at.zw + shift.xy;
}

fn gaborAngle(direction: vec2f) -> f32 {
  return fract(atan2(direction.y, direction.x + 1e-12) / GABOR_TAU);
}

fn gaborReadSources(surface: GaborInput, wander: vec4f) {
#if defined(GABOR_VARY) || defined(GABOR_TERRAIN)
  gaborSources[0] = vec4f(surface.uv, surface.position.y, acos(clamp(surface.normal.y, -1.0, 1.0)));
  gaborSources[1] = vec4f(0.0, surface.curvature, 0.0, 0.0);
  gaborSources[2] = surface.color;
#endif
#ifdef GABOR_DISTANCE
  gaborSources[1].z = distance(surface.position, gaborSlot(GABOR_VIEW_SLOT).xyz);
#endif
#ifdef GABOR_ASPECT
  gaborSources[1].x = GABOR_TAU * gaborAngle(surface.normal.xz);
#endif
#if GABOR_MAPS > 0
  gaborSources[3] = textureSample(gaborMap0, gaborMap0Sampler, gaborMapPoint(0, surface, wander));
#endif
#if GABOR_MAPS > 1
  gaborSources[4] = textureSample(gaborMap1, gaborMap1Sampler, gaborMapPoint(1, surface, wander));
#endif
#if GABOR_MAPS > 2
  gaborSources[5] = textureSample(gaborMap2, gaborMap2Sampler, gaborMapPoint(2, surface, wander));
#endif
#if GABOR_MAPS > 3
  gaborSources[6] = textureSample(gaborMap3, gaborMap3Sampler, gaborMapPoint(3, surface, wander));
#endif
#if GABOR_MAPS > 4
  gaborSources[7] = textureSample(gaborMap4, gaborMap4Sampler, gaborMapPoint(4, surface, wander));
#endif
#if GABOR_MAPS > 5
  gaborSources[8] = textureSample(gaborMap5, gaborMap5Sampler, gaborMapPoint(5, surface, wander));
#endif
}

// `ramp` is a source, its component (4: red and green as a direction), and the start and gain that lead to 0 to 1.
fn gaborRamp(ramp: vec4f) -> f32 {
  var source = select(select(gaborSources[2], gaborSources[1], ramp.x < 1.5), gaborSources[0], ramp.x < 0.5);
#if GABOR_MAPS > 0
  for (var map = 3; map < 3 + GABOR_MAPS; map++) { source = select(source, gaborSources[map], ramp.x == f32(map)); }
#endif
  var value = select(select(source.w, source.z, ramp.y < 2.5), select(source.y, source.x, ramp.y < 0.5), ramp.y < 1.5);
#ifdef GABOR_FLOW
  value = select(value, gaborAngle(source.xy - 0.5), ramp.y > 3.5);
#endif
  return clamp((value - ramp.z) * ramp.w, 0.0, 1.0);
}

// Where a field is in its range. `noise` is as for gaborWorldNoise, and zero for other sources.
fn gaborPosition(slot: i32, noise: vec2f) -> f32 {
#ifdef GABOR_WORLD_NOISE
  if (noise.x > 0.0) { gaborSources[1].w = 1.0 / (1.0 + exp(-1.7 * gaborWorldNoise(gaborWorld, noise).x)); }
#endif
  return gaborRamp(gaborSlot(slot));
}

fn gaborVaried(slot: i32) -> f32 {
  let range = gaborSlot(slot + 1);
  return mix(range.x, range.y, gaborPosition(slot, range.zw));
}

fn gaborLocal(layer: i32) -> GaborLocal {
  var local = GaborLocal(1.0, 1.0, 1.0, 0.0, 1.0, vec3f(1.0));
  let fields = layer + GABOR_FIELDS;
#ifdef GABOR_VARY_SCALE
  local.scale = gaborVaried(fields);
#endif
#ifdef GABOR_VARY_FREQUENCY
  local.frequency = gaborVaried(fields + 2);
#endif
#ifdef GABOR_VARY_BANDWIDTH
  local.bandwidth = gaborVaried(fields + 4);
#endif
#ifdef GABOR_VARY_ROTATION
  local.rotation = gaborVaried(fields + 6);
#endif
#ifdef GABOR_VARY_CONTRAST
  local.contrast = gaborVaried(fields + 8);
#endif
#ifdef GABOR_VARY_TINT
  local.tint = mix(gaborSlot(fields + 11).rgb, gaborSlot(fields + 12).rgb, gaborPosition(fields + 10, vec2f(gaborSlot(fields + 11).w, gaborSlot(fields + 12).w)));
#endif
#ifdef GABOR_VOLUME
  local.rotation += gaborSlot(layer + GABOR_TURN).x;
#endif
  return local;
}
