// Endless world-space noise, for `vary` and for a terrain's rules. It is projected triplanarly, so it does not stretch
// on walls. The projection costs a second evaluation where a wall meets the ground.
#if defined(GABOR_WORLD_NOISE) || defined(GABOR_PATCHES)
// Returns the world noise's blend weights for the planes XZ, ZY and XY.
vec3 gaborWorldSides(GaborInput surface) {
  return gaborSideWeights(surface.normal * vec3(1.0, gaborSides().levelBias, 1.0), surface.isLevel);
}

// Permutes a vector's axes so that the chosen projection plane becomes the horizontal XZ plane.
vec3 gaborLevelled(vec3 vector, GaborPick side) {
  vec2 within = gaborOnPlane(vector, side);
  return vec3(within.x, gaborPicked(side, vector.yxz), within.y);
}
#endif

#ifdef GABOR_WORLD_NOISE
// The two lattice axes of each octave. They are sheared differently along y, so the pattern also changes with height.
const vec3 GABOR_SLOW_ACROSS = vec3(1.0, GABOR_SLOW_LEAN_X, 0.0);
const vec3 GABOR_SLOW_DOWN = vec3(0.0, GABOR_SLOW_LEAN_Z, 1.0);
const vec3 GABOR_FAST_ACROSS = vec3(GABOR_FAST_COSINE, -GABOR_FAST_LEAN, -GABOR_FAST_SINE);
const vec3 GABOR_FAST_DOWN = vec3(GABOR_FAST_SINE, GABOR_FAST_LEAN, GABOR_FAST_COSINE);

// Returns the seed offset of the lattice node at `anchor`, the large integer part of a position. `anchor` is in units
// of GABOR_NOISE_ANCHOR, a length that spans a whole number of lattice cells.
uint gaborAnchorTerm(vec3 anchor, vec3 across, vec3 down) {
  uvec3 columns = uvec3(ivec3(round(GABOR_NOISE_ANCHOR * (across + 0.5 * down))));
  uvec3 rows = uvec3(ivec3(round(GABOR_NOISE_ANCHOR * down)));
  uvec3 terms = uvec3(ivec3(anchor)) * (columns * GABOR_STRIDE_X + rows * GABOR_STRIDE_Y);
  return terms.x + terms.y + terms.z;
}

// Evaluates the two-octave world noise. Returns its value, and how much of its unit variance filtering has removed.
vec2 gaborWorldNoise(GaborNoisePlace noise, GaborInput surface) {
  float footprint = surface.footprint * noise.perUnit;
  vec2 weights = vec2(GABOR_LOW_OCTAVE * gaborFade(footprint), GABOR_HIGH_OCTAVE * gaborFade(GABOR_FAST_FREQUENCY * footprint));
  vec3 sides = gaborWorldSides(surface);
  float value = 0.0;
  if (weights.x > 0.0) {
    for (int visited = 0; visited < 3; visited++) {
      GaborPick side = gaborTakePlane(sides);
      vec3 at = gaborLevelled(surface.position * noise.perUnit + noise.origin, side);
      uvec2 seeds = uint(noise.seed) + surface.salt + uvec2(0u, GABOR_STRIDE_LEVEL);
      // Without a floating origin or a `worldOffset`, the position's large integer part, `anchor`, is zero.
      if (dot(noise.anchor, noise.anchor) > 0.0) {
        vec3 anchor = gaborLevelled(noise.anchor, side);
        seeds += uvec2(gaborAnchorTerm(anchor, GABOR_SLOW_ACROSS, GABOR_SLOW_DOWN), gaborAnchorTerm(anchor, GABOR_FAST_ACROSS, GABOR_FAST_DOWN));
      }
      float own = weights.x * gaborLatticeNoise(vec2(dot(GABOR_SLOW_ACROSS, at), dot(GABOR_SLOW_DOWN, at)), seeds.x);
      if (weights.y > 0.0) own += weights.y * gaborLatticeNoise(vec2(dot(GABOR_FAST_ACROSS, at), dot(GABOR_FAST_DOWN, at)), seeds.y);
      value += side.weight * own;
      if (side.isLast) break;
    }
  }
  return vec2(value, max(0.0, 1.0 - dot(weights, weights)));
}
#endif
