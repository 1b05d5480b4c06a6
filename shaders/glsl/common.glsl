// What all parts share. src/babylon/gpu/source.ts puts the GABOR_ constants before this file, and `gaborData` holds
// the parameters that src/babylon/gpu/uniforms.ts describes. A `layer` is the index of a layer's first slot in it.

// What the surface knows at a pixel. `dx` and `dy` are changes to the next pixel.
struct GaborInput {
  vec2 uv;
  vec3 position; // in the world, less the floating origin
  vec3 normal;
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
  vec3 tint;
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

struct GaborResult {
  vec3 color; // sRGB
  float roughness;
  float gloss; // 1 − roughness, but 1 where the asset has none
  float occlusion;
  vec3 slope; // of the relief, in the world
  vec4 level; // the relief in standard deviations; how much of one filtering has taken; one in the world; 1 for shapes
};

const float GABOR_TAU = 6.28318531;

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

// Of the layer in hand, in the table.
int gaborFirstRow;

vec4 gaborFetch(int column, int row) {
  return texelFetch(gaborTable, ivec2(column, gaborFirstRow + row), 0);
}

// Of the point in hand: 0 at the photo's own size, and 1 where it is magnified.
float gaborRounding;

// The root of the taper that slopes are taken of, and its derivative, by the squared radius. See `slopeRim`.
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

// What the whole cells of a place add to the seed, so that loops can count from its fraction.
// Far out a float cannot count by ones, and a loop over the nodes there would never end.
uint gaborWholeCells(vec3 place) {
  uvec3 whole = uvec3(ivec3(floor(place)));
  return whole.x * GABOR_STRIDE_X + whole.y * GABOR_STRIDE_Y + whole.z * GABOR_STRIDE_Z;
}

// Four amplitudes from two floats. They still have to be multiplied by GABOR_UNPACK.
vec4 gaborUnpack(vec2 pairs) {
  vec2 whole = floor(pairs + 0.5);
  return vec4(whole.x, pairs.x - whole.x, whole.y, pairs.y - whole.y);
}
const vec4 GABOR_UNPACK = vec4(1.0 / 1023.0, 1.0 / 0.49, 1.0 / 1023.0, 1.0 / 0.49);

// Counter-clockwise on the screen, where y points down; `turn` is a cosine and a sine.
vec2 gaborTurn(vec2 turn, vec2 direction) {
  return vec2(turn.x * direction.x + turn.y * direction.y, turn.x * direction.y - turn.y * direction.x);
}

// A symmetric matrix (xx, xy, yy) times a vector.
vec2 gaborApply(vec3 symmetric, vec2 direction) {
  return symmetric.xy * direction.x + symmetric.yz * direction.y;
}
