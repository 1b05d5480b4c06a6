// Endless noise that lies in space, for `vary` and for a terrain's rules. On walls it is laid from the side, so that it
// is not stretched there. That costs a second evaluation where a wall meets the ground.
#if defined(GABOR_WORLD_NOISE) || defined(GABOR_PATCHES)
struct GaborWorld {
  position: vec3f,
  footprint: f32,
  sides: vec3f, // the weights of the planes across x, y and z
  salt: u32,
};
var<private> gaborWorld: GaborWorld;

fn gaborReadWorld(surface: GaborInput) {
  let footprint = max(GABOR_GLANCING_SHARE * length(vec2f(length(surface.dx), length(surface.dy))), sqrt(length(cross(surface.dx, surface.dy))));
  gaborWorld = GaborWorld(surface.position, footprint, gaborSideWeights(surface.normal * vec3f(1.0, gaborView().levelBias, 1.0)), surface.salt);
}

// A vector in axes in which the plane across `axis` is level ground.
fn gaborLevelled(vector: vec3f, axis: vec3f) -> vec3f {
  return select(select(vector.xzy, vector.zxy, axis.x > 0.0), vector, axis.y > 0.0);
}
#endif

#ifdef GABOR_WORLD_NOISE
// Noise on a lattice whose coordinates rise along `across` and `down`. A whole anchor is a whole number of its cells.
fn gaborOctave(at: vec3f, anchor: vec3f, across: vec3f, down: vec3f, seed: u32) -> f32 {
  let columns = vec3i(anchor) * vec3i(round(GABOR_NOISE_ANCHOR * (across + 0.5 * down)));
  let rows = vec3i(anchor) * vec3i(round(GABOR_NOISE_ANCHOR * down));
  let anchored = seed + u32(columns.x + columns.y + columns.z) * GABOR_STRIDE_X + u32(rows.x + rows.y + rows.z) * GABOR_STRIDE_Y;
  return gaborLatticeNoise(vec2f(dot(across, at), dot(down, at)), anchored);
}

// Two octaves. Returns the value, and how much of its unit variance the footprint has taken.
fn gaborWorldNoise(noise: GaborNoisePlace) -> vec2f {
  let footprint = gaborWorld.footprint * noise.perUnit;
  let weights = vec2f(GABOR_SLOW_OCTAVE * gaborFade(footprint), GABOR_FAST_OCTAVE * gaborFade(GABOR_FAST_FREQUENCY * footprint));
  let seed = u32(noise.seed) + gaborWorld.salt;
  var sides = gaborWorld.sides;
  var value = 0.0;
  for (var visited = 0; visited < 3; visited++) {
    let axis = gaborNextPlane(sides);
    let at = gaborLevelled(gaborWorld.position * noise.perUnit + noise.origin, axis);
    let anchor = gaborLevelled(noise.anchor, axis);
    // Each octave leans its own way, so that the pattern changes with the height too.
    let slow = gaborOctave(at, anchor, vec3f(1.0, GABOR_SLOW_LEAN_X, 0.0), vec3f(0.0, GABOR_SLOW_LEAN_Z, 1.0), seed);
    let fast = gaborOctave(at, anchor, vec3f(GABOR_FAST_COSINE, -GABOR_FAST_LEAN, -GABOR_FAST_SINE), vec3f(GABOR_FAST_SINE, GABOR_FAST_LEAN, GABOR_FAST_COSINE), seed + GABOR_STRIDE_LEVEL);
    value += dot(sides, axis) * dot(weights, vec2f(slow, fast));
    sides *= 1.0 - axis;
    if (sides.x + sides.z <= 0.0) { break; }
  }
  return vec2f(value, max(0.0, 1.0 - dot(weights, weights)));
}
#endif
