// The texture of Gaussian noise that all materials share. See src/synthesis/plan/noise-maps.ts.
#ifdef GABOR_NOISE_MAPS
var gaborNoiseMaps: texture_2d_array<f32>;
var gaborNoiseMapsSampler: sampler;

fn gaborToNoise(texel: vec4f) -> vec4f {
  return texel * (255.0 / GABOR_NOISE_MAP_LEVELS) - 128.0 / GABOR_NOISE_MAP_LEVELS;
}

// The mipmap level for the square of a footprint, which counts in maps. Below zero the map is magnified.
fn gaborNoiseLevel(square: f32) -> f32 {
  return 0.5 * log2(max(1e-12, square)) + log2(GABOR_NOISE_MAP_SIZE);
}

// Four noises of unit variance, less what the level has filtered away. The place counts in maps.
fn gaborReadNoise(at: vec2f, slice: f32, level: f32) -> vec4f {
  return gaborToNoise(textureSampleLevel(gaborNoiseMaps, gaborNoiseMapsSampler, fract(at), i32(slice), level));
}

// The same for noise that is read at every pixel: by the GPU's own derivatives where those hold, as that is cheaper.
fn gaborReadMap(at: vec2f, slice: f32, level: f32) -> vec4f {
#ifdef GABOR_PLAIN_FETCHES
  return gaborToNoise(textureSample(gaborNoiseMaps, gaborNoiseMapsSampler, at, i32(slice)));
#else
  return gaborReadNoise(at, slice, level);
#endif
}

// A fine map would repeat. Mixed anew by a coarse one from place to place, it does not. The mix is a turn in four dimensions.
fn gaborMixByCoarse(coarse: vec4f, fine: vec4f, gain: f32) -> vec4f {
  let turn = coarse + vec4f(GABOR_MIX_BIAS, 1e-6, 0.0, 0.0);
  return gain * inverseSqrt(dot(turn, turn)) * vec4f(dot(turn, fine), dot(turn, vec4f(fine.y, -fine.x, fine.w, -fine.z)), dot(turn, vec4f(fine.z, -fine.w, -fine.x, fine.y)), dot(turn, vec4f(fine.wz, -fine.yx)));
}
#endif
