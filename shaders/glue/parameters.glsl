// `gaborSlot` reads one vec4 of the parameters: see src/babylon/gpu/parameter-store.ts. The array must be the uniform
// block's only member, or ANGLE compiles its dynamic indexing very slowly for Direct3D.
#if GABOR_LAYERS == 0
vec4 gaborSlot(int slot) { return vec4(0.0); }
#elif defined(GABOR_DATA_TEXTURE)
uniform highp sampler2D gaborParameters;
vec4 gaborSlot(int slot) { return texelFetch(gaborParameters, ivec2(slot & 63, slot >> 6), 0); }
#else
layout(std140) uniform gaborUniforms { highp vec4 gaborData[GABOR_SLOTS]; };
vec4 gaborSlot(int slot) { return gaborData[slot]; }
#endif
