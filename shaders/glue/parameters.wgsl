// `gaborSlot` reads one vec4 of the parameters: see src/babylon/gpu/parameter-store.ts.
#if GABOR_LAYERS == 0
fn gaborSlot(slot: i32) -> vec4f { return vec4f(0.0); }
#elif defined(GABOR_DATA_TEXTURE)
var gaborParameters: texture_2d<f32>;
fn gaborSlot(slot: i32) -> vec4f { return textureLoad(gaborParameters, vec2i(slot & 63, slot >> 6u), 0); }
#else
struct GaborUniforms { slots: array<vec4f, GABOR_SLOTS> };
var<uniform> gaborUniforms: GaborUniforms;
fn gaborSlot(slot: i32) -> vec4f { return gaborUniforms.slots[slot]; }
#endif
