// The inputs (sources) that can drive the option `vary` and a terrain's rules: surface properties, and up to six
// textures that are each fetched once per pixel.
#if GABOR_MAPS > 0
uniform highp sampler2D gaborMap0;
#endif
#if GABOR_MAPS > 1
uniform highp sampler2D gaborMap1;
#endif
#if GABOR_MAPS > 2
uniform highp sampler2D gaborMap2;
#endif
#if GABOR_MAPS > 3
uniform highp sampler2D gaborMap3;
#endif
#if GABOR_MAPS > 4
uniform highp sampler2D gaborMap4;
#endif
#if GABOR_MAPS > 5
uniform highp sampler2D gaborMap5;
#endif

// The source values at this pixel. Element 0 holds u, v, height and slope, and element 1 aspect, curvature, distance
// and noise. Element 2 is the vertex colour, and the rest are the textures.
vec4 gaborSources[9];

bool gaborHasBit(int bits, int index) {
  return (uint(bits) & (1u << uint(index))) != 0u;
}

vec2 gaborMapPoint(int index, GaborInput surface, vec4 wander) {
  GaborMapPlace place = gaborMapPlace(index);
  vec4 at = (vec4(surface.uv, surface.position.xz) + place.wanders * wander) * place.scales;
  return at.xy + at.zw + place.shift;
}

#if GABOR_MAPS > 0
vec4 gaborReadSource(highp sampler2D map, int index, GaborInput surface, vec4 wander) {
#if GABOR_VOXEL_MAPS > 0
  if (gaborHasBit(GABOR_VOXEL_MAPS, index)) return gaborReadVoxels(map, gaborVoxelPlace(index), surface.position, index + 1 == GABOR_PALETTE_MAP);
#endif
  vec2 at = gaborMapPoint(index, surface, wander);
  // Outside its bounds a map is clamped to its edge, but paint channels are reset to neutral (0.5). Otherwise mipmaps
  // would smear the paint to the horizon.
  float isBeyond = step(0.5, max(abs(at.x - 0.5), abs(at.y - 0.5)));
  return mix(texture(map, at), vec4(0.5), isBeyond * gaborMapPlace(index).paintChannels);
}
#endif

float gaborAngle(vec2 direction) {
  return fract(atan(direction.y, direction.x + 1e-12) / GABOR_TAU);
}

float gaborSlope(GaborInput surface) {
  return acos(clamp(surface.bearing.y, -1.0, 1.0));
}

// Fills `gaborSources`. Sources that nothing uses stay zero, so they take no registers.
void gaborReadSources(GaborInput surface, vec4 wander) {
  gaborSources[0] = vec4(surface.uv, surface.height, 0.0);
  gaborSources[1] = vec4(0.0);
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
  gaborSources[3] = gaborReadSource(gaborMap0, 0, surface, wander);
#endif
#if GABOR_MAPS > 1
  gaborSources[4] = gaborReadSource(gaborMap1, 1, surface, wander);
#endif
#if GABOR_MAPS > 2
  gaborSources[5] = gaborReadSource(gaborMap2, 2, surface, wander);
#endif
#if GABOR_MAPS > 3
  gaborSources[6] = gaborReadSource(gaborMap3, 3, surface, wander);
#endif
#if GABOR_MAPS > 4
  gaborSources[7] = gaborReadSource(gaborMap4, 4, surface, wander);
#endif
#if GABOR_MAPS > 5
  gaborSources[8] = gaborReadSource(gaborMap5, 5, surface, wander);
#endif
}

// Reads the surface property or texture channel that `ramp` selects, and remaps it linearly to the range from 0 to 1.
float gaborFollow(GaborRamp ramp) {
  vec4 source = ramp.source < 0.5 ? gaborSources[0] : ramp.source < 1.5 ? gaborSources[1] : gaborSources[2];
#if GABOR_MAPS > 0
  for (int map = 3; map < 3 + GABOR_MAPS; map++) source = ramp.source == float(map) ? gaborSources[map] : source;
#endif
  float value = ramp.component < 1.5 ? (ramp.component < 0.5 ? source.x : source.y) : (ramp.component < 2.5 ? source.z : source.w);
#ifdef GABOR_FLOW
  value = ramp.component > 3.5 ? gaborAngle(source.xy - 0.5) : value;
#endif
  return clamp((value - ramp.start) * ramp.gain, 0.0, 1.0);
}

// Returns the factor, from 0 to 1, that interpolates between the two ends of a `vary` field's `range`. At low quality
// the `"noise"` source is a constant 0.5.
float gaborPosition(int layer, int field, GaborRamp ramp, GaborInput surface) {
#ifdef GABOR_LOW
  gaborSources[1].w = 0.5;
#elif defined(GABOR_WORLD_NOISE)
  GaborNoisePlace noise = gaborNoisePlace(layer, field);
  if (noise.perUnit > 0.0) gaborSources[1].w = 1.0 / (1.0 + exp(-GABOR_LOGISTIC_SLOPE * gaborWorldNoise(noise, surface).x));
#endif
  return gaborFollow(ramp);
}

float gaborVaried(int layer, int index, GaborInput surface) {
  GaborVaryNumber field = gaborVaryNumber(layer, index);
  return mix(field.low, field.high, gaborPosition(layer, index, field.ramp, surface));
}

GaborLocal gaborLocal(int layer, GaborInput surface) {
  GaborLocal local = GaborLocal(1.0, 1.0, 1.0, 0.0, 1.0, 1.0);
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

// Returns the layer's tint. It is separate from `gaborLocal` because it is only needed after the asset is drawn.
vec3 gaborTint(int layer, GaborInput surface) {
#ifdef GABOR_VARY_TINT
  GaborVaryTint tint = gaborVaryTint(layer);
#ifdef GABOR_LOW
  // A zero gain means that the tint does not vary. At full quality this early exit would stall and save little.
  if (tint.ramp.gain == 0.0) return tint.low;
#endif
  return tint.low + tint.rise * gaborPosition(layer, GABOR_TINT_FIELD, tint.ramp, surface);
#else
  return gaborLook(layer).tint;
#endif
}
