// A triangular lattice with a hash at each node, and endless noise from it that needs no texture.
#if defined(GABOR_SHAPES) || defined(GABOR_WORLD_NOISE)

// The three nodes around a point, one in each component.
struct GaborTriangle {
  vec3 shares;
  vec3 across; // from the node to the point, along the lattice's axes
  vec3 down;
  ivec3 bits;
};

// The point counts in cells. Each row of nodes lies half a cell to the left of the one before.
GaborTriangle gaborTriangle(vec2 point, uint seed) {
  vec2 at = vec2(point.x + 0.5 * point.y, point.y);
  vec2 within = fract(at);
  bool isRight = within.x >= within.y;
  uint first = seed + gaborWholeCells(vec3(at, 0.0));
  uvec3 bits = uvec3(gaborHash(first), gaborHash(first + (isRight ? GABOR_STRIDE_X : GABOR_STRIDE_Y)), gaborHash(first + GABOR_STRIDE_X + GABOR_STRIDE_Y));
  vec3 shares = vec3(1.0 - max(within.x, within.y), abs(within.x - within.y), min(within.x, within.y));
  vec2 beyond = within - 1.0;
  return GaborTriangle(shares, vec3(within.x, isRight ? beyond.x : within.x, beyond.x), vec3(within.y, isRight ? within.y : beyond.y, beyond.y), ivec3(bits));
}

// Gabor noise of unit variance, from one kernel at each node. Three bits give each frequency, and five the phase.
float gaborLatticeNoise(vec2 point, uint seed) {
  GaborTriangle nodes = gaborTriangle(point, seed);
  // The bits become the fractions of floats between 256 and 257, 32 and 33, and 1 and 2, which saves converting them.
  ivec3 bits = nodes.bits << 12;
  vec3 across = intBitsToFloat((bits & 0x7000) | 0x43800000) - 256.4375;
  vec3 down = intBitsToFloat((bits & 0x38000) | 0x42000000) - 32.4375;
  vec3 cycles = intBitsToFloat((bits & 0x7c0000) | 0x3f800000) + across * nodes.across + down * nodes.down;
  vec3 windows = nodes.shares * nodes.shares * (3.0 - 2.0 * nodes.shares);
  // A GPU's cosine need be exact only within half a turn of zero.
  vec3 waves = cos(GABOR_TAU * (cycles - round(cycles)));
  return dot(windows, waves) * inversesqrt(0.5 * dot(windows, windows));
}

// What a footprint of so many cells leaves of that noise.
float gaborFade(float footprint) {
  return clamp(GABOR_LATTICE_FADE_START - GABOR_LATTICE_FADE_RATE * footprint, 0.0, 1.0);
}
#endif
