// What all kinds of noise share: the point that is asked for, the field there, and the table of the plans.
#ifdef GABOR_NOISE
const GABOR_PI_SQUARED = 9.8696044;

// Where and how the noise is asked for, in pixels of the photo.
struct GaborPoint {
  position: vec3f, // from the anchor; z only in a volume
  anchor: vec2i,
  steps: vec4f, // dx, dy
  blur: vec3f, // the filter's covariance: xx, xy, yy
  frame: mat3x3f, // in a volume: the surface's right, down and normal
  seed: u32,
  local: GaborLocal,
};

// The four channels' Gaussian noise, and the slope of the relief.
struct GaborField {
  value: vec4f,
  slope: vec2f,
};

var gaborTable: texture_2d<f32>;

// The row of the table at which the current layer's plan starts.
var<private> gaborFirstRow: i32;

fn gaborFetch(column: i32, row: i32) -> vec4f {
  return textureLoad(gaborTable, vec2i(column, gaborFirstRow + row), 0);
}

// How much rounder the taper is that slopes are taken of: 0 at the photo's own size, and 1 where it is magnified.
var<private> gaborRounding: f32;

// Returns the square root of that taper, and its derivative with respect to the squared radius. See `slopeRim`.
fn gaborSlopeRim(square: f32) -> vec2f {
  let terms = mix(vec4f(0.0, 0.0, 0.0, -1.0), vec4f(0.25, -1.0, -0.25, 0.0), gaborRounding);
  let powers = vec4f(1.0, square, square * square, square * square * square);
  return vec2f(1.0 + square * dot(terms, powers), dot(terms * vec4f(1.0, 2.0, 3.0, 4.0), powers));
}

// Four amplitudes from two floats. They still have to be multiplied by GABOR_UNPACK.
fn gaborUnpack(pairs: vec2f) -> vec4f {
  let whole = round(pairs);
  return vec4f(whole.x, pairs.x - whole.x, whole.y, pairs.y - whole.y);
}
const GABOR_UNPACK = vec4f(1.0 / GABOR_PAIR_STEPS, 1.0 / GABOR_PAIR_FRACTION, 1.0 / GABOR_PAIR_STEPS, 1.0 / GABOR_PAIR_FRACTION);

// A symmetric matrix (xx, xy, yy) times a vector.
fn gaborApply(symmetric: vec3f, direction: vec2f) -> vec2f {
  return symmetric.xy * direction.x + symmetric.yz * direction.y;
}
#endif
