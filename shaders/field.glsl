// What all kinds of noise share: the point that is asked for, the field there, and the table of the plans.
#ifdef GABOR_NOISE
const float GABOR_PI_SQUARED = 9.8696044;

// Where and how the noise is asked for, in pixels of the photo.
struct GaborPoint {
  vec3 position; // from the anchor; z only in a volume
  ivec2 anchor;
  vec4 steps; // dx, dy
  vec3 blur; // the filter's covariance: xx, xy, yy
  mat3 frame; // in a volume: the surface's right, down and normal
  uint seed;
  GaborLocal local;
};

// The four channels' Gaussian noise, and the slope of the relief.
struct GaborField {
  vec4 value;
  vec2 slope;
};

// The row of the table at which the current layer's plan starts.
int gaborFirstRow;

vec4 gaborFetch(int column, int row) {
  return texelFetch(gaborTable, ivec2(column, gaborFirstRow + row), 0);
}

// How much rounder the taper is that slopes are taken of: 0 at the photo's own size, and 1 where it is magnified.
float gaborRounding;

// Returns the square root of that taper, and its derivative with respect to the squared radius. See `slopeRim`.
vec2 gaborSlopeRim(float square) {
  vec4 terms = mix(vec4(0.0, 0.0, 0.0, -1.0), vec4(0.25, -1.0, -0.25, 0.0), gaborRounding);
  vec4 powers = vec4(1.0, square, square * square, square * square * square);
  return vec2(1.0 + square * dot(terms, powers), dot(terms * vec4(1.0, 2.0, 3.0, 4.0), powers));
}

// Four amplitudes from two floats. They still have to be multiplied by GABOR_UNPACK.
vec4 gaborUnpack(vec2 pairs) {
  vec2 whole = round(pairs);
  return vec4(whole.x, pairs.x - whole.x, whole.y, pairs.y - whole.y);
}
const vec4 GABOR_UNPACK = vec4(1.0 / GABOR_PAIR_STEPS, 1.0 / GABOR_PAIR_FRACTION, 1.0 / GABOR_PAIR_STEPS, 1.0 / GABOR_PAIR_FRACTION);

// A symmetric matrix (xx, xy, yy) times a vector.
vec2 gaborApply(vec3 symmetric, vec2 direction) {
  return symmetric.xy * direction.x + symmetric.yz * direction.y;
}
#endif
