// Steady cosine waves: two fetches, a sine and a cosine each. A seed shifts them all alike.
#ifdef GABOR_WAVES
fn gaborAddWaves(layer: i32, point: GaborPoint, field: ptr<function, GaborField>) {
  let position = point.position.xy + vec2f(vec2i(i32(point.seed & 255u), i32((point.seed >> 8u) & 255u)));
  let count = i32(gaborSlot(layer + GABOR_COUNTS).z);
  for (var index = 0; index < count; index++) {
    let first = gaborFetch(layer, GABOR_FIRST_WAVE_HEADER + 2 * index, GABOR_HEADER_ROW);
    let second = gaborFetch(layer, GABOR_FIRST_WAVE_HEADER + 2 * index + 1, GABOR_HEADER_ROW);
    var frequency = first.xy;
#ifdef GABOR_PERIODIC
    let period = gaborSlot(layer + GABOR_PERIOD).xy;
    frequency = floor(gaborTurn(vec2f(cos(point.local.rotation), sin(point.local.rotation)), frequency) * period + 0.51) / period;
#endif
    let gain = second.z * exp(-19.7392088 * dot(frequency, gaborApply(point.blur, frequency)));
    let phase = GABOR_TAU * (fract(dot(frequency, position) + 0.5) - 0.5);
    let wave = gain * vec2f(cos(phase), sin(phase));
    let even = GABOR_UNPACK * gaborUnpack(first.zw);
    let odd = GABOR_UNPACK * gaborUnpack(second.xy);
    (*field).value += even * wave.x + odd * wave.y;
#ifdef GABOR_BUMP
    (*field).slope += GABOR_TAU * frequency * dot(odd * wave.x - even * wave.y, gaborSlot(layer + GABOR_RELIEF));
#endif
  }
}
#endif
