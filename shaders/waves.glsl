// Sums plain cosine waves, at two fetches, a sine and a cosine each. The seed translates all waves together.
#ifdef GABOR_WAVES
void gaborAddWaves(int layer, GaborPoint point, inout GaborField field) {
  vec2 position = point.position.xy + vec2(int(point.seed & 255u), int((point.seed >> 8u) & 255u));
  int count = gaborCounts(layer).waves;
  for (int index = 0; index < count; index++) {
    vec4 first = gaborFetch(GABOR_FIRST_WAVE_HEADER + 2 * index, GABOR_HEADER_ROW);
    vec4 second = gaborFetch(GABOR_FIRST_WAVE_HEADER + 2 * index + 1, GABOR_HEADER_ROW);
    vec2 frequency = first.xy;
#ifdef GABOR_WRAP
    // Snap the frequency to the nearest one that fits a whole number of cycles into each wrap period.
    vec4 map = gaborMapping(layer).matrix;
    vec2 period = gaborWrap(layer).period;
    vec2 cycles = (frequency.x * map.xy + frequency.y * map.zw) * period;
    vec2 change = (floor(cycles + GABOR_WAVE_ROUNDING) - cycles) / max(period, vec2(1e-30));
    frequency += (change.x * vec2(map.w, -map.y) + change.y * vec2(-map.z, map.x)) / (map.x * map.w - map.y * map.z);
#endif
    float gain = second.z * exp(-0.5 * GABOR_TAU * GABOR_TAU * dot(frequency, gaborApply(point.blur, frequency)));
    float phase = GABOR_TAU * (fract(dot(frequency, position) + 0.5) - 0.5);
    vec2 wave = gain * vec2(cos(phase), sin(phase));
    vec4 even = GABOR_UNPACK * gaborUnpack(first.zw);
    vec4 odd = GABOR_UNPACK * gaborUnpack(second.xy);
    field.value += even * wave.x + odd * wave.y;
#ifdef GABOR_BUMP
    field.slope += GABOR_TAU * frequency * dot(odd * wave.x - even * wave.y, gaborWeights(layer).relief);
#endif
  }
}
#endif
