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

// The first holds u, v, height and slope, and the second aspect, curvature, distance and noise. The third is the vertex
// colour, and the others are the textures.
var<private> gaborSources: array<vec4f, 9>;

fn gaborHasBit(bits: i32, index: i32) -> bool {
  return (u32(bits) & (1u << u32(index))) != 0u;
}

fn gaborMapPoint(index: i32, surface: GaborInput, wander: vec4f) -> vec2f {
  let place = gaborMapPlace(index);
  let at = (vec4f(surface.uv, surface.position.xz) + place.wanders * wander) * place.scales;
  return at.xy + at.zw + place.shift;
}

#if GABOR_MAPS > 0
fn gaborReadSource(map: texture_2d<f32>, filtering: sampler, index: i32, surface: GaborInput, wander: vec4f) -> vec4f {
#if GABOR_VOXEL_MAPS > 0
  if (gaborHasBit(GABOR_VOXEL_MAPS, index)) { return gaborReadVoxels(map, filtering, gaborVoxelPlace(index), surface.position); }
#endif
  let at = gaborMapPoint(index, surface, wander);
  // Beyond its bounds a map repeats its edge, but paint ends there. From afar, mipmaps would smear it to the horizon.
  let isBeyond = step(0.5, max(abs(at.x - 0.5), abs(at.y - 0.5)));
  return mix(textureSample(map, filtering, at), vec4f(0.5), isBeyond * gaborMapPlace(index).paintChannels);
}
#endif

fn gaborAngle(direction: vec2f) -> f32 {
  return fract(atan2(direction.y, direction.x + 1e-12) / GABOR_TAU);
}

fn gaborSlope(surface: GaborInput) -> f32 {
  return acos(clamp(surface.bearing.y, -1.0, 1.0));
}

// What nothing follows stays zero, and so takes no register.
fn gaborReadSources(surface: GaborInput, wander: vec4f) {
  gaborSources[0] = vec4f(surface.uv, surface.height, 0.0);
  gaborSources[1] = vec4f(0.0);
  gaborSources[2] = surface.color;
#ifdef GABOR_FROM_SLOPE
  gaborSources[0].w = gaborSlope(surface);
#endif
#ifdef GABOR_FROM_ASPECT
  gaborSources[1].x = GABOR_TAU * gaborAngle(surface.bearing.xz);
#endif
#ifdef GABOR_FROM_CURVATURE
  gaborSources[1].y = surface.curvature;
#endif
#ifdef GABOR_FROM_DISTANCE
  gaborSources[1].z = surface.distance;
#endif
#if GABOR_MAPS > 0
  gaborSources[3] = gaborReadSource(gaborMap0, gaborMap0Sampler, 0, surface, wander);
#endif
#if GABOR_MAPS > 1
  gaborSources[4] = gaborReadSource(gaborMap1, gaborMap1Sampler, 1, surface, wander);
#endif
#if GABOR_MAPS > 2
  gaborSources[5] = gaborReadSource(gaborMap2, gaborMap2Sampler, 2, surface, wander);
#endif
#if GABOR_MAPS > 3
  gaborSources[6] = gaborReadSource(gaborMap3, gaborMap3Sampler, 3, surface, wander);
#endif
#if GABOR_MAPS > 4
  gaborSources[7] = gaborReadSource(gaborMap4, gaborMap4Sampler, 4, surface, wander);
#endif
#if GABOR_MAPS > 5
  gaborSources[8] = gaborReadSource(gaborMap5, gaborMap5Sampler, 5, surface, wander);
#endif
}

// Reads a source, and maps it to the range from 0 to 1.
fn gaborFollow(ramp: GaborRamp) -> f32 {
  var source = select(select(gaborSources[2], gaborSources[1], ramp.source < 1.5), gaborSources[0], ramp.source < 0.5);
#if GABOR_MAPS > 0
  for (var map = 3; map < 3 + GABOR_MAPS; map++) { source = select(source, gaborSources[map], ramp.source == f32(map)); }
#endif
  var value = select(select(source.w, source.z, ramp.component < 2.5), select(source.y, source.x, ramp.component < 0.5), ramp.component < 1.5);
#ifdef GABOR_FLOW
  value = select(value, gaborAngle(source.xy - 0.5), ramp.component > 3.5);
#endif
  return clamp((value - ramp.start) * ramp.gain, 0.0, 1.0);
}

// Where a field is in its range. At low quality, noise stays in the middle of it.
fn gaborPosition(layer: i32, field: i32, ramp: GaborRamp, surface: GaborInput) -> f32 {
#ifdef GABOR_LOW
  gaborSources[1].w = 0.5;
#elif defined(GABOR_WORLD_NOISE)
  let noise = gaborNoisePlace(layer, field);
  if (noise.perUnit > 0.0) { gaborSources[1].w = 1.0 / (1.0 + exp(-GABOR_LOGISTIC_SLOPE * gaborWorldNoise(noise, surface).x)); }
#endif
  return gaborFollow(ramp);
}

fn gaborVaried(layer: i32, index: i32, surface: GaborInput) -> f32 {
  let field = gaborVaryNumber(layer, index);
  return mix(field.low, field.high, gaborPosition(layer, index, field.ramp, surface));
}

fn gaborLocal(layer: i32, surface: GaborInput) -> GaborLocal {
  var local = GaborLocal(1.0, 1.0, 1.0, 0.0, 1.0, 1.0);
#ifdef GABOR_VARY_SCALE
  local.scale = gaborVaried(layer, GABOR_SCALE_FIELD, surface);
#endif
#ifdef GABOR_VARY_FREQUENCY
  local.frequency = gaborVaried(layer, GABOR_FREQUENCY_FIELD, surface);
#endif
#ifdef GABOR_VARY_BANDWIDTH
  local.bandwidth = gaborVaried(layer, GABOR_BANDWIDTH_FIELD, surface);
#endif
#ifdef GABOR_VARY_ROTATION
  local.rotation = gaborVaried(layer, GABOR_ROTATION_FIELD, surface);
#endif
#ifdef GABOR_VARY_CONTRAST
  local.contrast = gaborVaried(layer, GABOR_CONTRAST_FIELD, surface);
#endif
#ifdef GABOR_VARY_ROUGHNESS
  local.roughness = gaborVaried(layer, GABOR_ROUGHNESS_FIELD, surface);
#endif
#ifdef GABOR_VOLUME
  local.rotation += gaborOrientation(layer).rotation;
#endif
  return local;
}

// Apart from the others, since it is needed only once the asset has been drawn.
fn gaborTint(layer: i32, surface: GaborInput) -> vec3f {
#ifdef GABOR_VARY_TINT
  let tint = gaborVaryTint(layer);
  var varied = tint.low;
  // A layer whose tint does not vary has no gain.
  if (tint.ramp.gain != 0.0) { varied += tint.rise * gaborPosition(layer, GABOR_TINT_FIELD, tint.ramp, surface); }
  return varied;
#else
  return gaborLook(layer).tint;
#endif
}
