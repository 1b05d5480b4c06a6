// A triangular lattice with a hash at each node, and endless noise made from it without any texture.
#if defined(GABOR_SHAPES) || defined(GABOR_WORLD_NOISE)

// The three lattice nodes around a point. Each field has one component per node.
struct GaborTriangle {
  vec3 shares;
  vec3 across; // the offset from each node to the point along the lattice's first axis; `down` is the second
  vec3 down;
  ivec3 bits;
};

// Returns the triangle around a point, given in cells. Each row of nodes is half a cell left of the previous row.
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

// Returns Gabor noise of unit variance, made of one kernel at each node. Each component of a kernel's frequency takes
// three bits of the node's hash, and the phase takes five.
float gaborLatticeNoise(vec2 point, uint seed) {
  GaborTriangle nodes = gaborTriangle(point, seed);
  // Avoid int-to-float conversions: put the hash bits into the mantissas of the floats 256, 32 and 1.
  ivec3 bits = nodes.bits << 12;
  vec3 across = intBitsToFloat((bits & 0x7000) | 0x43800000) - 256.4375;
  vec3 down = intBitsToFloat((bits & 0x38000) | 0x42000000) - 32.4375;
  vec3 cycles = intBitsToFloat((bits & 0x7c0000) | 0x3f800000) + across * nodes.across + down * nodes.down;
  vec3 windows = nodes.shares * nodes.shares * (3.0 - 2.0 * nodes.shares);
  // Reduce the argument first, since a GPU's cosine is only guaranteed to be accurate from −π to π.
  vec3 waves = cos(GABOR_TAU * (cycles - round(cycles)));
  return dot(windows, waves) * inversesqrt(0.5 * dot(windows, windows));
}

// Returns the gain, from 1 to 0, that fades lattice noise out before it aliases. The footprint is in cells.
float gaborFade(float footprint) {
  return clamp(GABOR_LATTICE_FADE_START - GABOR_LATTICE_FADE_RATE * footprint, 0.0, 1.0);
}
#endif
