// What all parts share. The GABOR_ constants of src/babylon/gpu/prelude/constants.ts come before this file. After it come the
// accessors of the parameters, such as `gaborLook(layer)`, which src/babylon/gpu/parameters/declarations.ts describes.
// A `layer` is the index of a layer's first slot among the parameters.

// What the surface knows at a pixel. `dx` and `dy` are changes to the next pixel.
struct GaborInput {
  vec2 uv;
  vec3 position; // in the world, less the floating origin; `gaborShade` makes it the mesh's own in object space
  vec3 normal;
  float height; // along the direction that counts as up
  vec3 bearing; // the normal, in axes whose y is that direction
  float distance; // from the camera
  bool isLevel; // of the three planes, only XZ has any weight
  vec2 site; // the height and the angle of the slope, for rules
  float footprint; // one width for the pixel, whatever its shape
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

// Where and how a tile of shapes is fetched: by its `level` if the footprint `isRound`, and else by its steps.
struct GaborTap {
  vec2 uv;
  vec4 steps;
  float level;
  bool isRound;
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
// Turns the diagonal of a square pixel into its width.
const float GABOR_ROOT_HALF = 0.70710678;
// Textures of signed values store zero as the byte 128.
const float GABOR_ZERO = 128.0 / 255.0;

vec4 gaborSlot(int slot); // in glue/parameters

#if defined(GABOR_NOISE) || defined(GABOR_COURSES)
// See src/babylon/gpu/table-texture.ts.
uniform highp sampler2D gaborTable;
#endif

uint gaborHash(uint bits) {
  bits = (bits ^ (bits >> 16u)) * 0x7feb352du;
  bits = (bits ^ (bits >> 15u)) * 0x846ca68bu;
  return bits ^ (bits >> 16u);
}

// Each half lies in the lowest bits of a float that is otherwise 2²³.
uint gaborJoin(vec2 halves) {
  return floatBitsToUint(halves.x) + (floatBitsToUint(halves.y) << 16u) - 0x4b000000u;
}

// Turns the whole part of a place into a term of the seed, so that loops need only its fraction.
// Far out a float cannot count by ones, and a loop over the nodes there would never end.
uint gaborWholeCells(vec3 place) {
  uvec3 whole = uvec3(ivec3(floor(place)));
  return whole.x * GABOR_STRIDE_X + whole.y * GABOR_STRIDE_Y + whole.z * GABOR_STRIDE_Z;
}

// Counter-clockwise on the screen, where y points down; `turn` is a cosine and a sine.
vec2 gaborTurn(vec2 turn, vec2 direction) {
  return vec2(turn.x * direction.x + turn.y * direction.y, turn.x * direction.y - turn.y * direction.x);
}
