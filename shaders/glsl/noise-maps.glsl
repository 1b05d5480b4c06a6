// The texture of Gaussian noise that all materials share. See src/synthesis/plan/noise-maps.ts.
#ifdef GABOR_NOISE_MAPS
uniform highp sampler2DArray gaborNoiseMaps;

// Four noises of unit variance, less what the footprint filters away. The place and the footprint count in maps.
vec4 gaborReadNoise(vec2 at, float slice, float footprint) {
  float level = log2(max(1.0, footprint * GABOR_NOISE_MAP_SIZE));
  return (textureLod(gaborNoiseMaps, vec3(fract(at), slice), level) - GABOR_ZERO) * (255.0 / GABOR_NOISE_MAP_LEVELS);
}

// The same for noise that is read at every pixel: by the GPU's own derivatives where those hold, as that is cheaper.
vec4 gaborReadMap(vec2 at, float slice, float footprint) {
#ifdef GABOR_PLAIN_FETCHES
  return (texture(gaborNoiseMaps, vec3(at, slice)) - GABOR_ZERO) * (255.0 / GABOR_NOISE_MAP_LEVELS);
#else
  return gaborReadNoise(at, slice, footprint);
#endif
}

// A fine map would repeat. Mixed anew by a coarse one from place to place, it does not. The mix is a turn in four dimensions.
vec4 gaborMixByCoarse(vec4 coarse, vec4 fine) {
  vec4 turn = normalize(coarse + vec4(GABOR_MIX_BIAS, 1e-6, 0.0, 0.0));
  return vec4(dot(turn, fine), dot(turn, vec4(fine.y, -fine.x, fine.w, -fine.z)), dot(turn, vec4(fine.z, -fine.w, -fine.x, fine.y)), dot(turn, vec4(fine.wz, -fine.yx)));
}
#endif
