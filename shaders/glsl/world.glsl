// Endless noise that lies in space, for `vary` and for a terrain's rules. On walls it is laid from the side, so that it
// is not stretched there. That costs a second evaluation where a wall meets the ground.
#if defined(GABOR_WORLD_NOISE) || defined(GABOR_PATCHES)
struct GaborWorld {
  vec3 position;
  float footprint;
  vec3 sides; // the weights of the planes across x, y and z
  uint salt;
};
GaborWorld gaborWorld;

void gaborReadWorld(GaborInput surface) {
  float footprint = max(GABOR_GLANCING_SHARE * length(vec2(length(surface.dx), length(surface.dy))), sqrt(length(cross(surface.dx, surface.dy))));
  gaborWorld = GaborWorld(surface.position, footprint, gaborSideWeights(surface.normal * vec3(1.0, gaborView().levelBias, 1.0)), surface.salt);
}

// A vector in axes in which the plane across `axis` is level ground.
vec3 gaborLevelled(vec3 vector, vec3 axis) {
  return axis.y > 0.0 ? vector : axis.x > 0.0 ? vector.zxy : vector.xzy;
}
#endif

#ifdef GABOR_WORLD_NOISE
// Noise on a lattice whose coordinates rise along `across` and `down`. A whole anchor is a whole number of its cells.
float gaborOctave(vec3 at, vec3 anchor, vec3 across, vec3 down, uint seed) {
  ivec3 columns = ivec3(anchor) * ivec3(round(GABOR_NOISE_ANCHOR * (across + 0.5 * down)));
  ivec3 rows = ivec3(anchor) * ivec3(round(GABOR_NOISE_ANCHOR * down));
  uint anchored = seed + uint(columns.x + columns.y + columns.z) * GABOR_STRIDE_X + uint(rows.x + rows.y + rows.z) * GABOR_STRIDE_Y;
  return gaborLatticeNoise(vec2(dot(across, at), dot(down, at)), anchored);
}

// Two octaves. Returns the value, and how much of its unit variance the footprint has taken.
vec2 gaborWorldNoise(GaborNoisePlace noise) {
  float footprint = gaborWorld.footprint * noise.perUnit;
  vec2 weights = vec2(GABOR_SLOW_OCTAVE * gaborFade(footprint), GABOR_FAST_OCTAVE * gaborFade(GABOR_FAST_FREQUENCY * footprint));
  uint seed = uint(noise.seed) + gaborWorld.salt;
  vec3 sides = gaborWorld.sides;
  float value = 0.0;
  for (int visited = 0; visited < 3; visited++) {
    vec3 axis = gaborNextPlane(sides);
    vec3 at = gaborLevelled(gaborWorld.position * noise.perUnit + noise.origin, axis);
    vec3 anchor = gaborLevelled(noise.anchor, axis);
    // Each octave leans its own way, so that the pattern changes with the height too.
    float slow = gaborOctave(at, anchor, vec3(1.0, GABOR_SLOW_LEAN_X, 0.0), vec3(0.0, GABOR_SLOW_LEAN_Z, 1.0), seed);
    float fast = gaborOctave(at, anchor, vec3(GABOR_FAST_COSINE, -GABOR_FAST_LEAN, -GABOR_FAST_SINE), vec3(GABOR_FAST_SINE, GABOR_FAST_LEAN, GABOR_FAST_COSINE), seed + GABOR_STRIDE_LEVEL);
    value += dot(sides, axis) * dot(weights, vec2(slow, fast));
    sides *= 1.0 - axis;
    if (sides.x + sides.z <= 0.0) break;
  }
  return vec2(value, max(0.0, 1.0 - dot(weights, weights)));
}
#endif
