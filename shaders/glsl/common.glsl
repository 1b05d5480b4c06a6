// What all parts share. The GABOR_ constants of src/babylon/gpu/constants.ts come before this file. After it come the
// accessors of the parameters, such as `gaborLook(layer)`, which src/babylon/gpu/parameters/declarations.ts describes.
// A `layer` is the index of a layer's first slot in `gaborData`.

// What the surface knows at a pixel. `dx` and `dy` are changes to the next pixel.
struct GaborInput {
  vec2 uv;
  vec3 position; // in the world, less the floating origin; `gaborNoise` makes it the mesh's own in object space
  vec3 normal;
  float height; // along the direction that counts as up
  vec3 bearing; // the normal, in axes whose y is that direction
  float distance; // from the camera
  uint salt; // what is added to all seeds for this instance, or 0
  vec3 ownPosition; // in the mesh's own axes, in world units
  vec3 ownNormal;
  vec4 color;
  float curvature;
  vec4 uvSteps; // dx, dy
  vec3 dx;
  vec3 dy;
  vec3 ownDx;
  vec3 ownDy;
};

// The values of the varying parameters at a pixel.
struct GaborLocal {
  float scale;
  float frequency;
  float bandwidth;
  float rotation;
  float contrast;
  float roughness;
};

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

// The relief at a pixel, which decides the borders between a terrain's layers.
struct GaborLevel {
  float value; // The height above the mean, in standard deviations.
  float lost; // The standard deviation that filtering has taken away, from 0 to 1.
  float deviation; // How high one standard deviation is, in world units.
  float isShapes; // 1 for shapes, and 0 for noise.
};

struct GaborResult {
  vec3 color; // sRGB
  float roughness;
  float gloss; // 1 − roughness, but 1 where the asset has none
  float occlusion;
  vec3 slope; // of the relief, in the world
  GaborLevel level;
};

const float GABOR_TAU = 6.28318531;
const float GABOR_LOG2_E = 1.44269504;
const float GABOR_PI_SQUARED = 9.8696044;
// Turns the diagonal of a square pixel into its width.
const float GABOR_ROOT_HALF = 0.70710678;
// Textures of signed values store zero as the byte 128.
const float GABOR_ZERO = 128.0 / 255.0;

#ifdef GABOR_DATA_TEXTURE
uniform highp sampler2D gaborParameters;
#endif

vec4 gaborSlot(int slot) {
#ifdef GABOR_DATA_TEXTURE
  return texelFetch(gaborParameters, ivec2(slot, 0), 0);
#else
  return gaborData[slot];
#endif
}

#ifdef GABOR_NOISE
uniform highp sampler2D gaborTable;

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
#endif

uint gaborHash(uint bits) {
  bits = (bits ^ (bits >> 16u)) * 0x7feb352du;
  bits = (bits ^ (bits >> 15u)) * 0x846ca68bu;
  return bits ^ (bits >> 16u);
}

uint gaborJoin(vec2 halves) {
  return uint(int(halves.x)) | (uint(int(halves.y)) << 16u);
}

// Turns the whole part of a place into a term of the seed, so that loops need only its fraction.
// Far out a float cannot count by ones, and a loop over the nodes there would never end.
uint gaborWholeCells(vec3 place) {
  uvec3 whole = uvec3(ivec3(floor(place)));
  return whole.x * GABOR_STRIDE_X + whole.y * GABOR_STRIDE_Y + whole.z * GABOR_STRIDE_Z;
}

// Four amplitudes from two floats. They still have to be multiplied by GABOR_UNPACK.
vec4 gaborUnpack(vec2 pairs) {
  vec2 whole = round(pairs);
  return vec4(whole.x, pairs.x - whole.x, whole.y, pairs.y - whole.y);
}
const vec4 GABOR_UNPACK = vec4(1.0 / GABOR_PAIR_STEPS, 1.0 / GABOR_PAIR_FRACTION, 1.0 / GABOR_PAIR_STEPS, 1.0 / GABOR_PAIR_FRACTION);

// Counter-clockwise on the screen, where y points down; `turn` is a cosine and a sine.
vec2 gaborTurn(vec2 turn, vec2 direction) {
  return vec2(turn.x * direction.x + turn.y * direction.y, turn.x * direction.y - turn.y * direction.x);
}

// A symmetric matrix (xx, xy, yy) times a vector.
vec2 gaborApply(vec3 symmetric, vec2 direction) {
  return symmetric.xy * direction.x + symmetric.yz * direction.y;
}
