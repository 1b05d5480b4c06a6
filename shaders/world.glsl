// Endless noise that lies in space, for `vary` and for a terrain's rules. On walls it is laid from the side, so that it
// is not stretched there. That costs a second evaluation where a wall meets the ground.
#if defined(GABOR_WORLD_NOISE) || defined(GABOR_PATCHES)
// The weights of the planes XZ, ZY and XY.
vec3 gaborWorldSides(GaborInput surface) {
  return gaborSideWeights(surface.normal * vec3(1.0, gaborSides().levelBias, 1.0), surface.isLevel);
}

// A vector in axes in which a plane is level ground.
vec3 gaborLevelled(vec3 vector, GaborPick side) {
  vec2 within = gaborOnPlane(vector, side);
  return vec3(within.x, gaborPicked(side, vector.yxz), within.y);
}
#endif

#ifdef GABOR_WORLD_NOISE
// Each octave lies on a lattice whose coordinates rise along two directions. Those lean, each its own way, so that the
// pattern changes with the height too.
const vec3 GABOR_SLOW_ACROSS = vec3(1.0, GABOR_SLOW_LEAN_X, 0.0);
const vec3 GABOR_SLOW_DOWN = vec3(0.0, GABOR_SLOW_LEAN_Z, 1.0);
const vec3 GABOR_FAST_ACROSS = vec3(GABOR_FAST_COSINE, -GABOR_FAST_LEAN, -GABOR_FAST_SINE);
const vec3 GABOR_FAST_DOWN = vec3(GABOR_FAST_SINE, GABOR_FAST_LEAN, GABOR_FAST_COSINE);

// What the node at an anchor adds to the seed of such a lattice. A whole anchor is a whole number of its cells.
uint gaborAnchorTerm(vec3 anchor, vec3 across, vec3 down) {
  uvec3 columns = uvec3(ivec3(round(GABOR_NOISE_ANCHOR * (across + 0.5 * down))));
  uvec3 rows = uvec3(ivec3(round(GABOR_NOISE_ANCHOR * down)));
  uvec3 terms = uvec3(ivec3(anchor)) * (columns * GABOR_STRIDE_X + rows * GABOR_STRIDE_Y);
  return terms.x + terms.y + terms.z;
}

// Two octaves. Returns the value, and how much of its unit variance the footprint has taken.
vec2 gaborWorldNoise(GaborNoisePlace noise, GaborInput surface) {
  float footprint = surface.footprint * noise.perUnit;
  vec2 weights = vec2(GABOR_SLOW_OCTAVE * gaborFade(footprint), GABOR_FAST_OCTAVE * gaborFade(GABOR_FAST_FREQUENCY * footprint));
  vec3 sides = gaborWorldSides(surface);
  float value = 0.0;
  if (weights.x > 0.0) {
    for (int visited = 0; visited < 3; visited++) {
      GaborPick side = gaborTakePlane(sides);
      vec3 at = gaborLevelled(surface.position * noise.perUnit + noise.origin, side);
      uvec2 seeds = uint(noise.seed) + surface.salt + uvec2(0u, GABOR_STRIDE_LEVEL);
      // Without a floating origin or a `worldOffset`, the anchor is zero.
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
