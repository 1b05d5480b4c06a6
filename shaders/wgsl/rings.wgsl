// Isotropic Gabor kernels, one lattice for each ring: a hash, an exponential and a polynomial each, and no fetch.
//   GABOR_SHARP_RINGS  kernels of many waves: two roots and a cosine in place of the polynomial
//   GABOR_BUMP         adds the derivative of either
//   GABOR_SOLID        a 3D lattice: twice the kernels, and a sine each
//   GABOR_TIME         each kernel's weights drift at their own pace
// `relief` is how much each channel's own noise raises the surface.
#ifdef GABOR_RINGS

// The kernel's waves and their derivative, both by the square of their argument: J0, or in a solid sin x / x.
fn gaborHarmonic(square: f32) -> vec2f {
#ifdef GABOR_SOLID
  let x = sqrt(max(square, 0.25));
  let value = sin(x) / x;
  return select(vec2f(value, (cos(x) - value) / (2.0 * x * x)), vec2f(1.0 + square * (square / 120.0 - 0.1666667), square / 60.0 - 0.1666667), square < 0.25);
#elif defined(GABOR_SHARP_RINGS)
  let inverted = inverseSqrt(square + 0.471187);
  let small = inverted * inverted;
  let root = sqrt(inverted);
  let height = root * (0.797885 + 0.080228 * small);
  let phase = inverted * (square + 0.108537 + 0.027741 * small) - 0.785398;
  let turning = 0.5 * inverted * (1.0 + small * (0.36265 - 0.083223 * small));
  let cosine = cos(phase);
  return vec2f(height * cosine, -root * small * (0.199471 + 0.100285 * small) * cosine - height * turning * sin(phase));
#else
  // Up to the fourth zero of J0, by which a wide ring's Gaussian has ended.
  let u = min(square * 0.01438432 - 1.0, 1.0);
  let value = (((((((0.667693 * u - 1.839951) * u + 2.157883) * u - 0.827072) * u - 2.220136) * u + 3.278646) * u - 0.191483) * u - 1.110918) * u + 0.085970;
  return vec2f(value, ((((((0.076834 * u - 0.185265) * u + 0.186238) * u - 0.059484) * u - 0.127741) * u + 0.141483) * u - 0.005509) * u - 0.015980);
#endif
}

// The taper is centred on the node, which is `reach` away, and the kernel a little off it.
fn gaborAddRingKernel(point: GaborPoint, ring: GaborGrid, node: u32, reach: vec3f, sums: ptr<function, GaborSums>) {
  let bits = gaborHash(node);
  var square = dot(reach.xy, reach.xy);
  var offset = reach + vec3f(vec3i(i32(bits)) & vec3i(15, 240, 3840)) * ring.jitter.xyz - ring.jitter.w;
  var framed = reach;
#ifdef GABOR_SOLID
  square += reach.z * reach.z;
  offset *= point.frame;
  framed *= point.frame;
#endif
  let shrunk = gaborApply(ring.shrink, offset.xy);
  var squares = vec2f(dot(offset.xy, shrunk), dot(shrunk, shrunk));
#ifdef GABOR_SOLID
  squares += offset.z * offset.z;
#endif
  let rim = 1.0 - (square * square) * (square * square);
  let bell = exp(-ring.falloff * squares.x);
  let waves = bell * gaborHarmonic(ring.argument * squares.y);
  // Triangle waves of different bits: uncorrelated, and evenly spread however far time moves them.
  var phases = bits * vec4u(1u, 16u, 256u, 4096u);
#ifdef GABOR_TIME
  phases += (((bits >> 9u) & 126u) - 63u) * ring.tick;
#endif
  let weights = abs(vec4f(vec4i(phases))) - 1073741824.0;
  (*sums).value += weights * (rim * rim * waves.x);
#ifdef GABOR_BUMP
  let inner = ring.argument * waves.y * gaborApply(ring.shrink, shrunk) - ring.falloff * waves.x * shrunk;
  let edge = gaborSlopeRim(square);
  (*sums).slope += dot(weights, ring.relief) * edge.x * (2.0 * edge.x * inner + 4.0 * edge.y * waves.x * framed.xy);
#endif
}

fn gaborAddRings(layer: i32, point: GaborPoint, relief: vec4f, own: ptr<function, GaborField>) {
  let counts = gaborCounts(layer);
  for (var index = 0; index < counts.rings; index++) {
    let lattice = gaborFetch(3 * index, counts.sharedRow); // an axis in cells per anchor, the radius in cells, a salt
    var ring: GaborGrid;
    let shape = gaborFetch(3 * index + 1, counts.sharedRow); // falloff, argument, jitter, tempo
    ring.falloff = shape.x;
    ring.argument = shape.y;
    let cells = vec4f(lattice.xy, -lattice.y, lattice.x);
    let toKernel = cells / (GABOR_ANCHOR * lattice.z);
    // Exact for a round filter.
    var gain = gaborWiden(point, toKernel, &ring).w;
    var lost = max(0.0, 2.0 - ring.shrink.x - ring.shrink.z) * ring.argument / ring.falloff;
#ifdef GABOR_SOLID
    lost *= 2.0 / 3.0;
#endif
    gain *= exp(-0.125 * lost);
    gain *= clamp(gain / GABOR_NEGLIGIBLE - 1.0, 0.0, 1.0);
    if (gain <= 0.0) { continue; }

    let amplitudes = (gain / 2147483648.0) * gaborFetch(3 * index + 2, counts.sharedRow);
    ring.jitter = shape.z * vec4f(0.0625, 0.00390625, 0.000244140625, 0.46875);
    ring.relief = relief * amplitudes;
#ifdef GABOR_TIME
    ring.tick = gaborKernels(layer).clock * u32(shape.w);
#endif
    var sums = GaborSums(vec4f(0.0), vec2f(0.0), 0.0);
    gaborVisit(true, layer, point, ring, gaborPlace(point, cells, lattice.z, point.seed + u32(i32(lattice.w)), 0), &sums);
    (*own).value += amplitudes * sums.value;
    (*own).slope += sums.slope.x * toKernel.xy + sums.slope.y * toKernel.zw;
  }
}
#endif
