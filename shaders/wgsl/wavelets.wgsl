// Octaves of wavelet noise: a quadratic B-spline each, whose 3 × 3 coefficients take a hash and three fetches. Each
// block of nodes reads the coefficients from a place of its own, so the noise never repeats; near its end two are read.
//   GABOR_SOLID  three times as many fetches
//   GABOR_TIME   twice as many: time is a fourth axis, whose blocks fade all the way
// `relief` is how much each channel's own noise raises the surface.
#ifdef GABOR_WAVELETS

// The size of a block in nodes and in ticks.
const GABOR_BLOCKS = vec4u(vec3u(GABOR_BLOCK), 0x2000000u);

// The weights of three nodes and their derivatives, with a column each for x, y and z.
struct GaborSpline {
  weights: mat3x3f,
  slopes: mat3x3f,
  relief: vec4f,
};

fn gaborSplineWeights(t: f32) -> vec3f {
  return vec3f(0.5 * (1.0 - t) * (1.0 - t), 0.5 + t * (1.0 - t), 0.5 * t * t);
}

fn gaborSlopes(t: f32) -> vec3f {
  return vec3f(t - 1.0, 1.0 - 2.0 * t, t);
}

// From weights of a float's three bytes to weights of the float, its last two bytes and its last one.
fn gaborFromBytes(weights: vec3f) -> vec3f {
  return vec3f(weights.x / 65536.0, weights.y / 256.0 - weights.x / 65536.0, weights.z - weights.y / 256.0);
}

// Adds three neighbours along x. `across` is the row's weight, and that weight's slope along y and z.
fn gaborAddRow(layer: i32, spline: GaborSpline, place: u32, across: vec3f, value: ptr<function, vec4f>, slope: ptr<function, vec3f>) {
  let at = i32(place & (GABOR_COEFFICIENTS - 1u));
  let floats = gaborFetch(at & 1023, i32(f32(gaborCounts(layer).sharedRow) + 1.0 + f32(at) / 1024.0));
  let bytes = vec4i(floats);
  let coefficients = mat3x4f(floats, vec4f(bytes & vec4i(65535)), vec4f(bytes & vec4i(255)));
  *value += coefficients * (spline.weights[0] * across.x);
#ifdef GABOR_BUMP
  let heights = spline.relief * coefficients;
  *slope += across * vec3f(dot(heights, spline.slopes[0]), vec2f(dot(heights, spline.weights[0])));
#endif
}

fn gaborAddBlock(layer: i32, spline: GaborSpline, place: u32, value: ptr<function, vec4f>, slope: ptr<function, vec3f>) {
  var first = place;
  var deep = vec3f(1.0, 1.0, 0.0);
#ifdef GABOR_SOLID
  for (var k = 0u; k < 3u; k++) {
    first = place + k * GABOR_COEFFICIENT_STEP_Z;
    deep = vec3f(vec2f(spline.weights[2][k]), spline.slopes[2][k]);
#endif
    gaborAddRow(layer, spline, first, deep * vec2f(spline.weights[1].x, spline.slopes[1].x).xyx, value, slope);
    gaborAddRow(layer, spline, first + GABOR_COEFFICIENT_STEP_Y, deep * vec2f(spline.weights[1].y, spline.slopes[1].y).xyx, value, slope);
    gaborAddRow(layer, spline, first + 2u * GABOR_COEFFICIENT_STEP_Y, deep * vec2f(spline.weights[1].z, spline.slopes[1].z).xyx, value, slope);
#ifdef GABOR_SOLID
  }
#endif
}

fn gaborAddOctaves(layer: i32, point: GaborPoint, relief: vec4f, own: ptr<function, GaborField>) {
  let counts = gaborCounts(layer);
  for (var index = 0; index < counts.octaves; index++) {
    let column = 3 * counts.rings + 2 * index;
    let header = gaborFetch(column, counts.sharedRow); // cells per anchor, a salt, the tempo, the filter's rate
    var gain = exp(-header.w * (point.blur.x + point.blur.z));
    gain *= clamp(gain / GABOR_NEGLIGIBLE - 1.0, 0.0, 1.0);
    if (gain <= 0.0) { continue; }

    let amplitudes = gain * gaborFetch(column + 1, counts.sharedRow);
    let perPixel = header.x / GABOR_ANCHOR;
    // The variance swings between the nodes. A quarter of a cell off, the centres of pixels see its mean.
    var at = vec3f(point.position.xy * perPixel + GABOR_WAVELET_OFFSET, 0.0);
    var tick = 0u;
#ifdef GABOR_SOLID
    at.z = point.position.z * perPixel + GABOR_WAVELET_OFFSET;
#endif
#ifdef GABOR_TIME
    tick = gaborKernels(layer).clock * u32(header.z);
#endif
    let t = fract(at);
    let node = vec4u(vec3u(vec3i(floor(at)) + vec3i(point.anchor * i32(header.x), 0)), tick);
    let weights = mat3x3f(gaborFromBytes(gaborSplineWeights(t.x)), gaborSplineWeights(t.y), gaborSplineWeights(t.z));
    let slopes = mat3x3f(gaborFromBytes(gaborSlopes(t.x)), gaborSlopes(t.y), gaborSlopes(t.z));
    let spline = GaborSpline(weights, slopes, relief * amplitudes);

    // Blocks are independent, so they take a cosine and a sine, here from the tangent of half their angle.
    let within = node & (GABOR_BLOCKS - 1u);
    let ramp = max((vec3f(vec3i(within.xyz)) + t - f32(GABOR_BLOCK)) / GABOR_BLOCK_FADE + 1.0, vec3f(0.0));
    let tangent = vec4f(ramp * ramp * (3.0 - 2.0 * ramp), f32(i32(within.w)) / 33554432.0);
    let twice = 2.0 / (1.0 + tangent * tangent);
    let cosine = twice - 1.0;
    let sine = twice * tangent;
    let turning = twice.xyz * ramp * (1.0 - ramp) * (6.0 / GABOR_BLOCK_FADE);
    let fading = i32(dot(sign(tangent), vec4f(1.0, 2.0, 4.0, 8.0)));
    let seed = point.seed + u32(i32(header.y));
    let place = node.x + node.y * GABOR_COEFFICIENT_STEP_Y + node.z * GABOR_COEFFICIENT_STEP_Z;

    // Each subset of the axes that fade is one block. Mostly there is only the empty one.
    var corner = 0;
    for (var visited = 0; visited == 0 || corner != 0; visited++) {
      let next = min(vec4i(corner) & vec4i(1, 2, 4, 8), vec4i(1));
      let block = (node - within + vec4u(next) * GABOR_BLOCKS) * vec4u(GABOR_STRIDE_X, GABOR_STRIDE_Y, GABOR_STRIDE_Z, GABOR_STRIDE_LEVEL);
      var value = vec4f(-128.0);
      var slope = vec3f(0.0);
      gaborAddBlock(layer, spline, place + gaborHash(seed + block.x + block.y + block.z + block.w), &value, &slope);
      let fade = mix(cosine, sine, vec4f(next));
      let weight = fade.x * fade.y * fade.z * fade.w;
      (*own).value += weight * amplitudes * value;
#ifdef GABOR_BUMP
      let change = turning * mix(-sine.xyz, cosine.xyz, vec3f(next.xyz)) * fade.yzx * fade.zxy * fade.w;
      slope = weight * slope + change * dot(value, spline.relief);
#ifdef GABOR_SOLID
      slope *= point.frame;
#endif
      (*own).slope += perPixel * slope.xy;
#endif
      corner = (corner - fading) & fading;
    }
  }
}
#endif
