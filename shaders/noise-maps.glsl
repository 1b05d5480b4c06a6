// The texture of Gaussian noise that all materials share. See src/synthesis/plan/noise-maps.ts.
#ifdef GABOR_NOISE_MAPS
uniform highp sampler2DArray gaborNoiseMaps;

vec4 gaborToNoise(vec4 texel) {
  return texel * (255.0 / GABOR_NOISE_MAP_LEVELS) - 128.0 / GABOR_NOISE_MAP_LEVELS;
}

// Returns the mipmap level for a squared footprint, measured in map widths. A negative level means magnification.
float gaborNoiseLevel(float square) {
  return 0.5 * log2(max(1e-12, square)) + log2(GABOR_NOISE_MAP_SIZE);
}

// Samples four noises, which have unit variance before mipmap filtering. The position is in map widths.
vec4 gaborReadNoise(vec2 at, float slice, float level) {
  return gaborToNoise(textureLod(gaborNoiseMaps, vec3(fract(at), slice), level));
}

// Like `gaborReadNoise`, for noise read at every pixel. Implicit derivatives are cheaper than an explicit `level`, so
// they are used wherever they are valid.
vec4 gaborReadMap(vec2 at, float slice, float level) {
#ifdef GABOR_PLAIN_FETCHES
  return gaborToNoise(texture(gaborNoiseMaps, vec3(at, slice)));
#else
  return gaborReadNoise(at, slice, level);
#endif
}

// Hides the repetition of a fine noise map by rotating its four channels as a 4D vector. The sample of a coarse noise
// map sets the rotation.
vec4 gaborMixByCoarse(vec4 coarse, vec4 fine, float gain) {
  vec4 turn = coarse + vec4(GABOR_MIX_BIAS, 1e-6, 0.0, 0.0);
  return gain * inversesqrt(dot(turn, turn)) * vec4(dot(turn, fine), dot(turn, vec4(fine.y, -fine.x, fine.w, -fine.z)), dot(turn, vec4(fine.z, -fine.w, -fine.x, fine.y)), dot(turn, vec4(fine.wz, -fine.yx)));
}
#endif
