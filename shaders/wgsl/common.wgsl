// What all parts share. The GABOR_ constants of src/babylon/gpu/constants.ts come before this file. After it come the
// accessors of the parameters, such as `gaborLook(layer)`, which src/babylon/gpu/parameters/declarations.ts describes.
// A `layer` is the index of a layer's first slot in `gaborData`.

// What the surface knows at a pixel. `dx` and `dy` are changes to the next pixel.
struct GaborInput {
  uv: vec2f,
  position: vec3f, // in the world, less the floating origin; `gaborNoise` makes it the mesh's own in object space
  normal: vec3f,
  height: f32, // along the direction that counts as up
  bearing: vec3f, // the normal, in axes whose y is that direction
  distance: f32, // from the camera
  isLevel: bool, // of the three planes, only XZ has any weight
  site: vec2f, // the height and the angle of the slope, for rules
  footprint: f32, // one width for the pixel, whatever its shape
  salt: u32, // what is added to all seeds for this instance, or 0
  ownPosition: vec3f, // in the mesh's own axes, in world units
  ownNormal: vec3f,
  color: vec4f,
  curvature: f32,
  uvSteps: vec4f, // dx, dy
  dx: vec3f,
  dy: vec3f,
  ownDx: vec3f,
  ownDy: vec3f,
};

// The values of the varying parameters at a pixel.
struct GaborLocal {
  scale: f32,
  frequency: f32,
  bandwidth: f32,
  rotation: f32,
  contrast: f32,
  roughness: f32,
};

// Where and how a tile of shapes is fetched: by its `level` if the footprint `isRound`, and else by its steps.
struct GaborTap {
  uv: vec2f,
  steps: vec4f,
  level: f32,
  isRound: bool,
};

// The relief at a pixel, which decides the borders between a terrain's layers.
struct GaborLevel {
  value: f32, // The height above the mean, in standard deviations.
  lost: f32, // The standard deviation that filtering has taken away, from 0 to 1.
  deviation: f32, // How high one standard deviation is, in world units.
  isShapes: f32, // 1 for shapes, and 0 for noise.
};

struct GaborResult {
  color: vec3f, // sRGB
  roughness: f32,
  gloss: f32, // 1 − roughness, but 1 where the asset has none
  occlusion: f32,
  slope: vec3f, // of the relief, in the world
  level: GaborLevel,
};

const GABOR_TAU = 6.28318531;
const GABOR_LOG2_E = 1.44269504;
// Turns the diagonal of a square pixel into its width.
const GABOR_ROOT_HALF = 0.70710678;
// Textures of signed values store zero as the byte 128.
const GABOR_ZERO = 128.0 / 255.0;

fn gaborSlot(slot: i32) -> vec4f {
  return uniforms.gaborData[slot];
}

fn gaborHash(value: u32) -> u32 {
  var bits = (value ^ (value >> 16u)) * 0x7feb352du;
  bits = (bits ^ (bits >> 15u)) * 0x846ca68bu;
  return bits ^ (bits >> 16u);
}

// Each half lies in the lowest bits of a float that is otherwise 2²³.
fn gaborJoin(halves: vec2f) -> u32 {
  return bitcast<u32>(halves.x) + (bitcast<u32>(halves.y) << 16u) - 0x4b000000u;
}

// Turns the whole part of a place into a term of the seed, so that loops need only its fraction.
// Far out a float cannot count by ones, and a loop over the nodes there would never end.
fn gaborWholeCells(place: vec3f) -> u32 {
  let whole = vec3u(vec3i(floor(place)));
  return whole.x * GABOR_STRIDE_X + whole.y * GABOR_STRIDE_Y + whole.z * GABOR_STRIDE_Z;
}

// Counter-clockwise on the screen, where y points down; `turn` is a cosine and a sine.
fn gaborTurn(turn: vec2f, direction: vec2f) -> vec2f {
  return vec2f(turn.x * direction.x + turn.y * direction.y, turn.x * direction.y - turn.y * direction.x);
}
