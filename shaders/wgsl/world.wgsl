// Endless noise that lies in space, for `vary` and for a terrain's rules. On walls it is laid from the side, so that it
// is not stretched there. That costs a second evaluation where a wall meets the ground.
#if defined(GABOR_WORLD_NOISE) || defined(GABOR_PATCHES)
// The weights of the planes XZ, ZY and XY.
fn gaborWorldSides(surface: GaborInput) -> vec3f {
  return gaborSideWeights(surface.normal * vec3f(1.0, gaborView().levelBias, 1.0), surface.isLevel);
}

// A vector in axes in which a plane is level ground.
fn gaborLevelled(vector: vec3f, side: GaborPick) -> vec3f {
  let within = gaborOnPlane(vector, side);
  return vec3f(within.x, gaborPicked(side, vector.yxz), within.y);
}
#endif

#ifdef GABOR_WORLD_NOISE
// Each octave lies on a lattice whose coordinates rise along two directions. Those lean, each its own way, so that the
// pattern changes with the height too.
const GABOR_SLOW_ACROSS = vec3f(1.0, GABOR_SLOW_LEAN_X, 0.0);
const GABOR_SLOW_DOWN = vec3f(0.0, GABOR_SLOW_LEAN_Z, 1.0);
const GABOR_FAST_ACROSS = vec3f(GABOR_FAST_COSINE, -GABOR_FAST_LEAN, -GABOR_FAST_SINE);
const GABOR_FAST_DOWN = vec3f(GABOR_FAST_SINE, GABOR_FAST_LEAN, GABOR_FAST_COSINE);

// What the node at an anchor adds to the seed of such a lattice. A whole anchor is a whole number of its cells.
fn gaborAnchorTerm(anchor: vec3f, across: vec3f, down: vec3f) -> u32 {
  let columns = vec3u(vec3i(round(GABOR_NOISE_ANCHOR * (across + 0.5 * down))));
  let rows = vec3u(vec3i(round(GABOR_NOISE_ANCHOR * down)));
  let terms = vec3u(vec3i(anchor)) * (columns * GABOR_STRIDE_X + rows * GABOR_STRIDE_Y);
  return terms.x + terms.y + terms.z;
}

// Two octaves. Returns the value, and how much of its unit variance the footprint has taken.
fn gaborWorldNoise(noise: GaborNoisePlace, surface: GaborInput) -> vec2f {
  let footprint = surface.footprint * noise.perUnit;
  let weights = vec2f(GABOR_SLOW_OCTAVE * gaborFade(footprint), GABOR_FAST_OCTAVE * gaborFade(GABOR_FAST_FREQUENCY * footprint));
  var sides = gaborWorldSides(surface);
  var value = 0.0;
  if (weights.x > 0.0) {
    for (var visited = 0; visited < 3; visited++) {
      let side = gaborTakePlane(&sides);
      let at = gaborLevelled(surface.position * noise.perUnit + noise.origin, side);
      var seeds = u32(noise.seed) + surface.salt + vec2u(0u, GABOR_STRIDE_LEVEL);
      // Without a floating origin or a `worldOffset`, the anchor is zero.
      if (dot(noise.anchor, noise.anchor) > 0.0) {
        let anchor = gaborLevelled(noise.anchor, side);
        seeds += vec2u(gaborAnchorTerm(anchor, GABOR_SLOW_ACROSS, GABOR_SLOW_DOWN), gaborAnchorTerm(anchor, GABOR_FAST_ACROSS, GABOR_FAST_DOWN));
      }
      var own = weights.x * gaborLatticeNoise(vec2f(dot(GABOR_SLOW_ACROSS, at), dot(GABOR_SLOW_DOWN, at)), seeds.x);
      if (weights.y > 0.0) { own += weights.y * gaborLatticeNoise(vec2f(dot(GABOR_FAST_ACROSS, at), dot(GABOR_FAST_DOWN, at)), seeds.y); }
      value += side.weight * own;
      if (side.isLast) { break; }
    }
  }
  return vec2f(value, max(0.0, 1.0 - dot(weights, weights)));
}
#endif
