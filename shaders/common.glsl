// Types and helpers that all shader files share. The GABOR_ constants of src/babylon/gpu/prelude/constants.ts come
// before this file. After this file come the parameter accessors, such as `gaborLook(layer)`, which are described in
// src/babylon/gpu/parameters/declarations.ts. A `layer` argument is the index of that layer's first parameter slot.

// The surface's properties at a pixel. `dx` and `dy` are the screen-space derivatives of the position.
struct GaborInput {
  vec2 uv;
  vec3 position; // in world space, minus the floating origin; in object space `gaborShade` sets it to `ownPosition`
  vec3 normal;
  float height; // measured along the up direction, which the option `up` sets
  vec3 bearing; // the normal, in a frame whose y axis is the up direction
  float distance; // the distance from the camera, in world units
  bool isLevel; // true if XZ is the only triplanar plane with any weight
  vec2 site; // the height and the slope angle, which terrain rules test
  float footprint; // the pixel's width on the surface, as a single number even if the pixel is stretched
  uint salt; // the offset added to all random seeds for this mesh instance, or 0
  vec3 ownPosition; // the position in the mesh's local axes, scaled to world units
  vec3 ownNormal;
  vec4 color;
  float curvature;
  vec4 uvSteps; // the screen-space derivatives of the UVs: along x in xy, along y in zw
  vec3 dx;
  vec3 dy;
  vec3 ownDx;
  vec3 ownDy;
};

// The values of the `vary` parameters at a pixel.
struct GaborLocal {
  float scale;
  float frequency;
  float bandwidth;
  float rotation;
  float contrast;
  float roughness;
};

// The arguments of one texture fetch from the photo's tile. The fetch uses the mipmap `level` if the pixel's footprint
// is isotropic or magnified (`isRound`), and the UV gradients in `steps` otherwise.
struct GaborTap {
  vec2 uv;
  vec4 steps;
  float level;
  bool isRound;
};

// The height of a layer's relief at a pixel, which decides the borders between a terrain's layers.
struct GaborLevel {
  float value; // The height above the mean, in standard deviations.
  float lost; // The standard deviation that filtering has removed from the height, as a fraction from 0 to 1.
  float deviation; // The height's standard deviation, in world units.
  float isShapes; // 1 if the layer is drawn as shapes (copies of the photo's tile), and 0 if as noise.
};

struct GaborResult {
  vec3 color; // the colour, in sRGB
  float roughness;
  float gloss; // 1 − roughness, or 1 if the asset has no roughness map
  float occlusion;
  vec3 slope; // the relief's slope, in world space
  GaborLevel level;
};

const float GABOR_TAU = 6.28318531;
const float GABOR_LOG2_E = 1.44269504;
// √½, the ratio of a square pixel's width to its diagonal.
const float GABOR_ROOT_HALF = 0.70710678;
// Textures of signed values store zero as the byte 128.
const float GABOR_ZERO = 128.0 / 255.0;

vec4 gaborSlot(int slot); // defined in glue/parameters.glsl and glue/parameters.wgsl

#if defined(GABOR_NOISE) || defined(GABOR_COURSES)
// The float table with every layer's Gabor kernels, transfer curves and courses (rows of stones or planks). See
// src/babylon/gpu/table-texture.ts.
uniform highp sampler2D gaborTable;
#endif

uint gaborHash(uint bits) {
  bits = (bits ^ (bits >> 16u)) * 0x7feb352du;
  bits = (bits ^ (bits >> 15u)) * 0x846ca68bu;
  return bits ^ (bits >> 16u);
}

// Joins two 16-bit halves into a `uint`. Each half is stored in the low mantissa bits of the float 2²³.
uint gaborJoin(vec2 halves) {
  return floatBitsToUint(halves.x) + (floatBitsToUint(halves.y) << 16u) - 0x4b000000u;
}

// Converts the integer part of a lattice position to an offset for the random seed, so that loops over lattice nodes
// need only the fractional part. Far from the origin, adding 1 to a float may not change the float, and such a loop
// would never end.
uint gaborWholeCells(vec3 place) {
  uvec3 whole = uvec3(ivec3(floor(place)));
  return whole.x * GABOR_STRIDE_X + whole.y * GABOR_STRIDE_Y + whole.z * GABOR_STRIDE_Z;
}

// Rotates a vector counter-clockwise as seen with y pointing down. `turn` holds the angle's cosine and sine.
vec2 gaborTurn(vec2 turn, vec2 direction) {
  return vec2(turn.x * direction.x + turn.y * direction.y, turn.x * direction.y - turn.y * direction.x);
}
