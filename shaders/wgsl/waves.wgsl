// Steady cosine waves: two fetches, a sine and a cosine each. A seed shifts them all alike.
#ifdef GABOR_WAVES
fn gaborAddWaves(layer: i32, point: GaborPoint, field: ptr<function, GaborField>) {
  let position = point.position.xy + vec2f(vec2i(i32(point.seed & 255u), i32((point.seed >> 8u) & 255u)));
  let count = gaborCounts(layer).waves;
  for (var index = 0; index < count; index++) {
    let first = gaborFetch(GABOR_FIRST_WAVE_HEADER + 2 * index, GABOR_HEADER_ROW);
    let second = gaborFetch(GABOR_FIRST_WAVE_HEADER + 2 * index + 1, GABOR_HEADER_ROW);
    var frequency = first.xy;
#ifdef GABOR_PERIODIC
    // The nearest wave that fits a whole number of times along both sides.
    let map = gaborMapping(layer).matrix;
    let cycles = floor(frequency.x * map.xy + frequency.y * map.zw + GABOR_WAVE_ROUNDING) / (map.xy * map.xy + map.zw * map.zw);
    frequency = cycles.x * map.xz + cycles.y * map.yw;
#endif
    let gain = second.z * exp(-0.5 * GABOR_TAU * GABOR_TAU * dot(frequency, gaborApply(point.blur, frequency)));
    let phase = GABOR_TAU * (fract(dot(frequency, position) + 0.5) - 0.5);
    let wave = gain * vec2f(cos(phase), sin(phase));
    let even = GABOR_UNPACK * gaborUnpack(first.zw);
    let odd = GABOR_UNPACK * gaborUnpack(second.xy);
    (*field).value += even * wave.x + odd * wave.y;
#ifdef GABOR_BUMP
    (*field).slope += GABOR_TAU * frequency * dot(odd * wave.x - even * wave.y, gaborWeights(layer).relief);
#endif
  }
}
#endif
