// The texture of Gaussian noise that all materials share. See src/synthesis/plan/noise-maps.ts.
#ifdef GABOR_NOISE_MAPS
var gaborNoiseMaps: texture_2d_array<f32>;
var gaborNoiseMapsSampler: sampler;

// Four noises of unit variance, less what the footprint filters away. The place and the footprint count in maps.
fn gaborReadNoise(at: vec2f, slice: f32, footprint: f32) -> vec4f {
  let level = log2(max(1.0, footprint * GABOR_NOISE_MAP_SIZE));
  return (textureSampleLevel(gaborNoiseMaps, gaborNoiseMapsSampler, fract(at), i32(slice), level) - GABOR_ZERO) * (255.0 / GABOR_NOISE_MAP_LEVELS);
}

// The same for noise that is read at every pixel: by the GPU's own derivatives where those hold, as that is cheaper.
fn gaborReadMap(at: vec2f, slice: f32, footprint: f32) -> vec4f {
#ifdef GABOR_PLAIN_FETCHES
  return (textureSample(gaborNoiseMaps, gaborNoiseMapsSampler, at, i32(slice)) - GABOR_ZERO) * (255.0 / GABOR_NOISE_MAP_LEVELS);
#else
  return gaborReadNoise(at, slice, footprint);
#endif
}

// A fine map would repeat. Mixed anew by a coarse one from place to place, it does not. The mix is a turn in four dimensions.
fn gaborMixByCoarse(coarse: vec4f, fine: vec4f) -> vec4f {
  let turn = normalize(coarse + vec4f(GABOR_MIX_BIAS, 1e-6, 0.0, 0.0));
  return vec4f(dot(turn, fine), dot(turn, vec4f(fine.y, -fine.x, fine.w, -fine.z)), dot(turn, vec4f(fine.z, -fine.w, -fine.x, fine.y)), dot(turn, vec4f(fine.wz, -fine.yx)));
}
#endif
