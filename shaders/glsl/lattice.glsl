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
  float right = step(within.y, within.x);
  uint first = seed + gaborWholeCells(vec3(at, 0.0));
  uvec3 bits = uvec3(gaborHash(first), gaborHash(first + (right > 0.0 ? GABOR_STRIDE_X : GABOR_STRIDE_Y)), gaborHash(first + GABOR_STRIDE_X + GABOR_STRIDE_Y));
  vec3 shares = vec3(1.0 - max(within.x, within.y), abs(within.x - within.y), min(within.x, within.y));
  return GaborTriangle(shares, within.x - vec3(0.0, right, 1.0), within.y - vec3(0.0, 1.0 - right, 1.0), ivec3(bits));
}

// Gabor noise of unit variance, from one kernel at each node.
float gaborLatticeNoise(vec2 point, uint seed) {
  GaborTriangle nodes = gaborTriangle(point, seed);
  vec3 cycles = (vec3(nodes.bits & ivec3(7)) - 3.5) * nodes.across + (0.125 * vec3(nodes.bits & ivec3(56)) - 3.5) * nodes.down;
  vec3 windows = nodes.shares * nodes.shares * (3.0 - 2.0 * nodes.shares);
  vec3 waves = cos(GABOR_TAU * (fract(0.125 * cycles + vec3(nodes.bits & ivec3(1984)) / 2048.0 + 0.5) - 0.5));
  return dot(windows, waves) * inversesqrt(0.5 * dot(windows, windows));
}

// What a footprint of so many cells leaves of that noise.
float gaborFade(float footprint) {
  return clamp(GABOR_LATTICE_FADE_START - GABOR_LATTICE_FADE_RATE * footprint, 0.0, 1.0);
}
#endif
