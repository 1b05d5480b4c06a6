// Sums octaves of wavelet noise. Each is a quadratic B-spline whose 3 × 3 coefficients cost a hash and three fetches.
// Each block of nodes reads the coefficients at its own random offset, so the noise never repeats. Near a block's edge,
// two blocks are cross-faded.
//   GABOR_SOLID  3D noise: three times as many fetches
//   GABOR_TIME   twice as many fetches: time is a fourth axis, whose blocks cross-fade over their whole length
// The `relief` arguments say how much each noise channel, before channel mixing, contributes to the height.
#ifdef GABOR_WAVELETS

// The size of a block of lattice nodes that read their coefficients at the same random offset. It is in nodes along x,
// y and z, and in clock ticks along time.
const uvec4 GABOR_BLOCKS = uvec4(uvec3(GABOR_BLOCK), 0x2000000u);

// The B-spline weights of three nodes and their derivatives, with one column each for x, y and z.
struct GaborSpline {
  mat3 weights;
  mat3 slopes;
  vec4 relief;
};

vec3 gaborSplineWeights(float t) {
  return vec3(0.5 * (1.0 - t) * (1.0 - t), 0.5 + t * (1.0 - t), 0.5 * t * t);
}

vec3 gaborSlopes(float t) {
  return vec3(t - 1.0, 1.0 - 2.0 * t, t);
}

// Converts weights for the three bytes packed in a float into weights for the whole value, its low two bytes and its
// low byte. This saves unpacking each byte.
vec3 gaborFromBytes(vec3 weights) {
  return vec3(weights.x / 65536.0, weights.y / 256.0 - weights.x / 65536.0, weights.z - weights.y / 256.0);
}

// Adds one row of three coefficients along x. `across` holds the row's weight and its derivatives along y and z.
void gaborAddRow(int layer, GaborSpline spline, uint place, vec3 across, inout vec4 value, inout vec3 slope) {
  int at = int(place & (GABOR_COEFFICIENTS - 1u));
  vec4 floats = gaborFetch(at & 1023, int(float(gaborCounts(layer).sharedRow) + 1.0 + float(at) / 1024.0));
  ivec4 bytes = ivec4(floats);
  mat3x4 coefficients = mat3x4(floats, vec4(bytes & ivec4(65535)), vec4(bytes & ivec4(255)));
  value += coefficients * (spline.weights[0] * across.x);
#ifdef GABOR_BUMP
  vec3 heights = spline.relief * coefficients;
  slope += across * vec3(dot(heights, spline.slopes[0]), vec2(dot(heights, spline.weights[0])));
#endif
}

void gaborAddBlock(int layer, GaborSpline spline, uint place, inout vec4 value, inout vec3 slope) {
  uint first = place;
  vec3 deep = vec3(1.0, 1.0, 0.0);
#ifdef GABOR_SOLID
  for (uint k = 0u; k < 3u; k++) {
    first = place + k * GABOR_COEFFICIENT_STEP_Z;
    deep = vec3(vec2(spline.weights[2][k]), spline.slopes[2][k]);
#endif
    gaborAddRow(layer, spline, first, deep * vec2(spline.weights[1].x, spline.slopes[1].x).xyx, value, slope);
    gaborAddRow(layer, spline, first + GABOR_COEFFICIENT_STEP_Y, deep * vec2(spline.weights[1].y, spline.slopes[1].y).xyx, value, slope);
    gaborAddRow(layer, spline, first + 2u * GABOR_COEFFICIENT_STEP_Y, deep * vec2(spline.weights[1].z, spline.slopes[1].z).xyx, value, slope);
#ifdef GABOR_SOLID
  }
#endif
}

void gaborAddOctaves(int layer, GaborPoint point, vec4 relief, inout GaborField own) {
  GaborCounts counts = gaborCounts(layer);
  for (int index = 0; index < counts.octaves; index++) {
    int column = 3 * counts.rings + 2 * index;
    vec4 header = gaborFetch(column, counts.sharedRow); // cells per GABOR_ANCHOR, seed, animation speed, filter decay
    float gain = exp(-header.w * (point.blur.x + point.blur.z));
    gain *= clamp(gain / GABOR_NEGLIGIBLE - 1.0, 0.0, 1.0);
    if (gain <= 0.0) continue;

    vec4 amplitudes = gain * gaborFetch(column + 1, counts.sharedRow);
    float perPixel = header.x / GABOR_ANCHOR;
    // The noise's variance is highest at the lattice nodes. With an offset of a quarter cell, pixel centres get the
    // mean variance.
    vec3 at = vec3(point.position.xy * perPixel + GABOR_WAVELET_OFFSET, 0.0);
    uint tick = 0u;
#ifdef GABOR_SOLID
    at.z = point.position.z * perPixel + GABOR_WAVELET_OFFSET;
#endif
#ifdef GABOR_TIME
    tick = gaborKernels(layer).clock * uint(header.z);
#endif
    vec3 t = fract(at);
    uvec4 node = uvec4(uvec3(ivec3(floor(at)) + ivec3(point.anchor * int(header.x), 0)), tick);
    mat3 weights = mat3(gaborFromBytes(gaborSplineWeights(t.x)), gaborSplineWeights(t.y), gaborSplineWeights(t.z));
    mat3 slopes = mat3(gaborFromBytes(gaborSlopes(t.x)), gaborSlopes(t.y), gaborSlopes(t.z));
    GaborSpline spline = GaborSpline(weights, slopes, relief * amplitudes);

    // Neighbouring blocks of nodes have independent noise, so their cross-fade weights are a cosine and a sine,
    // computed from a half-angle tangent.
    uvec4 within = node & (GABOR_BLOCKS - 1u);
    vec3 ramp = max((vec3(ivec3(within.xyz)) + t - float(GABOR_BLOCK)) / GABOR_BLOCK_FADE + 1.0, vec3(0.0));
    vec4 tangent = vec4(ramp * ramp * (3.0 - 2.0 * ramp), float(int(within.w)) / 33554432.0);
    vec4 twice = 2.0 / (1.0 + tangent * tangent);
    vec4 cosine = twice - 1.0;
    vec4 sine = twice * tangent;
    vec3 turning = twice.xyz * ramp * (1.0 - ramp) * (6.0 / GABOR_BLOCK_FADE);
    int fading = int(dot(sign(tangent), vec4(1.0, 2.0, 4.0, 8.0)));
    uint seed = point.seed + uint(int(header.y));
    uint place = node.x + node.y * GABOR_COEFFICIENT_STEP_Y + node.z * GABOR_COEFFICIENT_STEP_Z;

    // Visit each block of nodes that contributes here: one for each subset of the axes along which two blocks are
    // cross-fading. Usually no axis is cross-fading, so there is only one block.
    int corner = 0;
    for (int visited = 0; visited == 0 || corner != 0; visited++) {
      ivec4 next = min(ivec4(corner) & ivec4(1, 2, 4, 8), ivec4(1));
      uvec4 block = (node - within + uvec4(next) * GABOR_BLOCKS) * uvec4(GABOR_STRIDE_X, GABOR_STRIDE_Y, GABOR_STRIDE_Z, GABOR_STRIDE_LEVEL);
      vec4 value = vec4(-128.0);
      vec3 slope = vec3(0.0);
      gaborAddBlock(layer, spline, place + gaborHash(seed + block.x + block.y + block.z + block.w), value, slope);
      vec4 fade = mix(cosine, sine, vec4(next));
      float weight = fade.x * fade.y * fade.z * fade.w;
      own.value += weight * amplitudes * value;
#ifdef GABOR_BUMP
      vec3 change = turning * mix(-sine.xyz, cosine.xyz, vec3(next.xyz)) * fade.yzx * fade.zxy * fade.w;
      slope = weight * slope + change * dot(value, spline.relief);
#ifdef GABOR_SOLID
      slope *= point.frame;
#endif
      own.slope += perPixel * slope.xy;
#endif
      corner = (corner - fading) & fading;
    }
  }
}
#endif
