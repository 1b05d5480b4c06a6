// A triangular lattice with a hash at each node, and endless noise from it that needs no texture.
#if defined(GABOR_SHAPES) || defined(GABOR_WORLD_NOISE)

// The three nodes around a point, one in each component.
struct GaborTriangle {
  shares: vec3f,
  across: vec3f, // from the node to the point, along the lattice's axes
  down: vec3f,
  bits: vec3i,
};

// The point counts in cells. Each row of nodes lies half a cell to the left of the one before.
fn gaborTriangle(point: vec2f, seed: u32) -> GaborTriangle {
  let at = vec2f(point.x + 0.5 * point.y, point.y);
  let within = fract(at);
  let isRight = within.x >= within.y;
  let first = seed + gaborWholeCells(vec3f(at, 0.0));
  let bits = vec3u(gaborHash(first), gaborHash(first + (select(GABOR_STRIDE_Y, GABOR_STRIDE_X, isRight))), gaborHash(first + GABOR_STRIDE_X + GABOR_STRIDE_Y));
  let shares = vec3f(1.0 - max(within.x, within.y), abs(within.x - within.y), min(within.x, within.y));
  let beyond = within - 1.0;
  return GaborTriangle(shares, vec3f(within.x, select(within.x, beyond.x, isRight), beyond.x), vec3f(within.y, select(beyond.y, within.y, isRight), beyond.y), vec3i(bits));
}

// Gabor noise of unit variance, from one kernel at each node. Three bits give each frequency, and five the phase.
fn gaborLatticeNoise(point: vec2f, seed: u32) -> f32 {
  let nodes = gaborTriangle(point, seed);
  // The bits become the fractions of floats between 256 and 257, 32 and 33, and 1 and 2, which saves converting them.
  let bits = nodes.bits << vec3u(12u);
  let across = bitcast<vec3f>((bits & vec3i(0x7000)) | vec3i(0x43800000)) - 256.4375;
  let down = bitcast<vec3f>((bits & vec3i(0x38000)) | vec3i(0x42000000)) - 32.4375;
  let cycles = bitcast<vec3f>((bits & vec3i(0x7c0000)) | vec3i(0x3f800000)) + across * nodes.across + down * nodes.down;
  let windows = nodes.shares * nodes.shares * (3.0 - 2.0 * nodes.shares);
  // A GPU's cosine need be exact only within half a turn of zero.
  let waves = cos(GABOR_TAU * (cycles - round(cycles)));
  return dot(windows, waves) * inverseSqrt(0.5 * dot(windows, windows));
}

// What a footprint of so many cells leaves of that noise.
fn gaborFade(footprint: f32) -> f32 {
  return clamp(GABOR_LATTICE_FADE_START - GABOR_LATTICE_FADE_RATE * footprint, 0.0, 1.0);
}
#endif
