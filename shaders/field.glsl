// Definitions shared by all kinds of noise: the point being evaluated, the noise there, and access to the float table
// that holds every layer's kernels and curves.
#ifdef GABOR_NOISE
const float GABOR_PI_SQUARED = 9.8696044;

// The point at which noise is evaluated, in pixels of the photo, with its filter and seed.
struct GaborPoint {
  vec3 position; // relative to `anchor`, a coarse integer position; z is only used by volume mappings
  ivec2 anchor;
  vec4 steps; // the screen-space derivatives of `position`: along x in xy, along y in zw
  vec3 blur; // the filter's covariance: xx, xy, yy
  mat3 frame; // for volume mappings: the surface's right, down and normal vectors
  uint seed;
  GaborLocal local;
};

// The four channels' Gaussian noise, and the slope of the relief.
struct GaborField {
  vec4 value;
  vec2 slope;
};

// The row of the texture `gaborTable` at which the current layer's data starts.
int gaborFirstRow;

vec4 gaborFetch(int column, int row) {
  return texelFetch(gaborTable, ivec2(column, gaborFirstRow + row), 0);
}

// How much the kernels' taper (the window that fades a kernel out at its rim) is softened when slopes are computed: 0
// at the photo's own resolution, and 1 when the photo is magnified.
float gaborRounding;

// Returns the square root of the kernel's taper (fade-out window) used for slopes, and that root's derivative with
// respect to the squared radius. See `slopeTaper` in src/synthesis/value/kinds/rim.ts.
vec2 gaborSlopeTaper(float square) {
  vec4 terms = mix(vec4(0.0, 0.0, 0.0, -1.0), vec4(0.25, -1.0, -0.25, 0.0), gaborRounding);
  vec4 powers = vec4(1.0, square, square * square, square * square * square);
  return vec2(1.0 + square * dot(terms, powers), dot(terms * vec4(1.0, 2.0, 3.0, 4.0), powers));
}

// Unpacks four amplitudes from two floats. The caller must still multiply them by GABOR_UNPACK.
vec4 gaborUnpack(vec2 pairs) {
  vec2 whole = round(pairs);
  return vec4(whole.x, pairs.x - whole.x, whole.y, pairs.y - whole.y);
}
const vec4 GABOR_UNPACK = vec4(1.0 / GABOR_PAIR_STEPS, 1.0 / GABOR_PAIR_FRACTION, 1.0 / GABOR_PAIR_STEPS, 1.0 / GABOR_PAIR_FRACTION);

// Multiplies a vector by a symmetric 2×2 matrix, given as (xx, xy, yy).
vec2 gaborApply(vec3 symmetric, vec2 direction) {
  return symmetric.xy * direction.x + symmetric.yz * direction.y;
}
#endif
