// The texture of Gaussian noise that all materials share. See src/synthesis/plan/noise-maps.ts.
#ifdef GABOR_NOISE_MAPS
uniform highp sampler2DArray gaborNoiseMaps;

vec4 gaborToNoise(vec4 texel) {
  return texel * (255.0 / GABOR_NOISE_MAP_LEVELS) - 128.0 / GABOR_NOISE_MAP_LEVELS;
}

// The mipmap level for the square of a footprint, which counts in maps. Below zero the map is magnified.
float gaborNoiseLevel(float square) {
  return 0.5 * log2(max(1e-12, square)) + log2(GABOR_NOISE_MAP_SIZE);
}

// Four noises of unit variance, less what the level has filtered away. The place counts in maps.
vec4 gaborReadNoise(vec2 at, float slice, float level) {
  return gaborToNoise(textureLod(gaborNoiseMaps, vec3(fract(at), slice), level));
}

// The same for noise that is read at every pixel: by the GPU's own derivatives where those hold, as that is cheaper.
vec4 gaborReadMap(vec2 at, float slice, float level) {
#ifdef GABOR_PLAIN_FETCHES
  return gaborToNoise(texture(gaborNoiseMaps, vec3(at, slice)));
#else
  return gaborReadNoise(at, slice, level);
#endif
}

// A fine map would repeat. Mixed anew by a coarse one from place to place, it does not. The mix is a turn in four dimensions.
vec4 gaborMixByCoarse(vec4 coarse, vec4 fine, float gain) {
  vec4 turn = coarse + vec4(GABOR_MIX_BIAS, 1e-6, 0.0, 0.0);
  return gain * inversesqrt(dot(turn, turn)) * vec4(dot(turn, fine), dot(turn, vec4(fine.y, -fine.x, fine.w, -fine.z)), dot(turn, vec4(fine.z, -fine.w, -fine.x, fine.y)), dot(turn, vec4(fine.wz, -fine.yx)));
}
#endif
