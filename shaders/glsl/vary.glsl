// What parameters and terrain rules may follow: the surface itself, and up to six textures, fetched once a pixel.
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

// u, v, height and slope; aspect, curvature, distance and noise; the vertex colour; the textures.
vec4 gaborSources[9];
// In the world, with the floating origin; and the footprint there.
vec4 gaborWorld;

vec2 gaborMapPoint(int map, GaborInput surface, vec4 wander) {
  vec4 scales = gaborSlot(2 * map);
  vec4 shift = gaborSlot(2 * map + 1); // z: whether the map wanders
  vec4 at = (vec4(surface.uv, surface.position.xz) + shift.z * wander) * scales;
  return at.xy + at.zw + shift.xy;
}

float gaborAngle(vec2 direction) {
  return fract(atan(direction.y, direction.x + 1e-12) / GABOR_TAU);
}

void gaborReadSources(GaborInput surface, vec4 wander) {
#if defined(GABOR_VARY) || defined(GABOR_TERRAIN)
  gaborSources[0] = vec4(surface.uv, surface.position.y, acos(clamp(surface.normal.y, -1.0, 1.0)));
  gaborSources[1] = vec4(0.0, surface.curvature, 0.0, 0.0);
  gaborSources[2] = surface.color;
#endif
#ifdef GABOR_DISTANCE
  gaborSources[1].z = distance(surface.position, gaborSlot(GABOR_VIEW_SLOT).xyz);
#endif
#ifdef GABOR_ASPECT
  gaborSources[1].x = GABOR_TAU * gaborAngle(surface.normal.xz);
#endif
#if GABOR_MAPS > 0
  gaborSources[3] = texture(gaborMap0, gaborMapPoint(0, surface, wander));
#endif
#if GABOR_MAPS > 1
  gaborSources[4] = texture(gaborMap1, gaborMapPoint(1, surface, wander));
#endif
#if GABOR_MAPS > 2
  gaborSources[5] = texture(gaborMap2, gaborMapPoint(2, surface, wander));
#endif
#if GABOR_MAPS > 3
  gaborSources[6] = texture(gaborMap3, gaborMapPoint(3, surface, wander));
#endif
#if GABOR_MAPS > 4
  gaborSources[7] = texture(gaborMap4, gaborMapPoint(4, surface, wander));
#endif
#if GABOR_MAPS > 5
  gaborSources[8] = texture(gaborMap5, gaborMapPoint(5, surface, wander));
#endif
}

// `ramp` is a source, its component (4: red and green as a direction), and the start and gain that lead to 0 to 1.
float gaborRamp(vec4 ramp) {
  vec4 source = ramp.x < 0.5 ? gaborSources[0] : ramp.x < 1.5 ? gaborSources[1] : gaborSources[2];
#if GABOR_MAPS > 0
  for (int map = 3; map < 3 + GABOR_MAPS; map++) source = ramp.x == float(map) ? gaborSources[map] : source;
#endif
  float value = ramp.y < 1.5 ? (ramp.y < 0.5 ? source.x : source.y) : (ramp.y < 2.5 ? source.z : source.w);
#ifdef GABOR_FLOW
  value = ramp.y > 3.5 ? gaborAngle(source.xy - 0.5) : value;
#endif
  return clamp((value - ramp.z) * ramp.w, 0.0, 1.0);
}

// Where a field is in its range. `noise` is as for gaborWorldNoise, and zero for other sources.
float gaborPosition(int slot, vec2 noise) {
#ifdef GABOR_WORLD_NOISE
  if (noise.x > 0.0) gaborSources[1].w = 1.0 / (1.0 + exp(-1.7 * gaborWorldNoise(gaborWorld, noise).x));
#endif
  return gaborRamp(gaborSlot(slot));
}

float gaborVaried(int slot) {
  vec4 range = gaborSlot(slot + 1);
  return mix(range.x, range.y, gaborPosition(slot, range.zw));
}

GaborLocal gaborLocal(int layer) {
  GaborLocal local = GaborLocal(1.0, 1.0, 1.0, 0.0, 1.0, vec3(1.0));
  int fields = layer + GABOR_FIELDS;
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
  local.tint = mix(gaborSlot(fields + 11).rgb, gaborSlot(fields + 12).rgb, gaborPosition(fields + 10, vec2(gaborSlot(fields + 11).w, gaborSlot(fields + 12).w)));
#endif
#ifdef GABOR_VOLUME
  local.rotation += gaborSlot(layer + GABOR_TURN).x;
#endif
  return local;
}
