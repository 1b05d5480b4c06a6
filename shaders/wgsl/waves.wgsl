// Steady cosine waves: two fetches, a sine and a cosine each. A seed shifts them all alike.
#ifdef GABOR_WAVES
fn gaborAddWaves(layer: i32, point: GaborPoint, field: ptr<function, GaborField>) {
  let position = point.position.xy + vec2f(vec2i(i32(point.seed & 255u), i32((point.seed >> 8u) & 255u)));
  let count = gaborCounts(layer).waves;
  for (var index = 0; index < count; index++) {
    let first = gaborFetch(GABOR_FIRST_WAVE_HEADER + 2 * index, GABOR_HEADER_ROW);
    let second = gaborFetch(GABOR_FIRST_WAVE_HEADER + 2 * index + 1, GABOR_HEADER_ROW);
    var frequency = first.xy;
#ifdef GABOR_WRAP
    // The nearest wave that fits a whole number of times into each period.
    let map = gaborMapping(layer).matrix;
    let period = gaborWrap(layer).period;
    let cycles = (frequency.x * map.xy + frequency.y * map.zw) * period;
    let change = (floor(cycles + GABOR_WAVE_ROUNDING) - cycles) / max(period, vec2f(1e-30));
    frequency += (change.x * vec2f(map.w, -map.y) + change.y * vec2f(-map.z, map.x)) / (map.x * map.w - map.y * map.z);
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
