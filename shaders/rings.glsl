// Isotropic Gabor kernels, one lattice for each ring: a hash, an exponential and a polynomial each, and no fetch.
//   GABOR_SHARP_RINGS  kernels of many waves: two roots and a cosine in place of the polynomial
//   GABOR_BUMP         adds the derivative of either
//   GABOR_SOLID        a 3D lattice: twice the kernels, and a sine each
//   GABOR_TIME         each kernel's weights drift at their own pace
// `relief` is how much each channel's own noise raises the surface.
#ifdef GABOR_RINGS

// The kernel's waves and their derivative, both by the square of their argument: J0, or in a solid sin x / x.
vec2 gaborHarmonic(float square) {
#ifdef GABOR_SOLID
  float x = sqrt(max(square, 0.25));
  float value = sin(x) / x;
  return square < 0.25 ? vec2(1.0 + square * (square / 120.0 - 0.1666667), square / 60.0 - 0.1666667) : vec2(value, (cos(x) - value) / (2.0 * x * x));
#elif defined(GABOR_SHARP_RINGS)
  float inverted = inversesqrt(square + 0.471187);
  float small = inverted * inverted;
  float root = sqrt(inverted);
  float height = root * (0.797885 + 0.080228 * small);
  float phase = inverted * (square + 0.108537 + 0.027741 * small) - 0.785398;
  float turning = 0.5 * inverted * (1.0 + small * (0.36265 - 0.083223 * small));
  float cosine = cos(phase);
  return vec2(height * cosine, -root * small * (0.199471 + 0.100285 * small) * cosine - height * turning * sin(phase));
#else
  // Up to the fourth zero of J0, by which a wide ring's Gaussian has ended.
  float u = min(square * 0.01438432 - 1.0, 1.0);
  float value = (((((((0.667693 * u - 1.839951) * u + 2.157883) * u - 0.827072) * u - 2.220136) * u + 3.278646) * u - 0.191483) * u - 1.110918) * u + 0.085970;
  return vec2(value, ((((((0.076834 * u - 0.185265) * u + 0.186238) * u - 0.059484) * u - 0.127741) * u + 0.141483) * u - 0.005509) * u - 0.015980);
#endif
}

// The taper is centred on the node, which is `reach` away, and the kernel a little off it.
void gaborAddRingKernel(GaborPoint point, GaborGrid ring, uint node, vec3 reach, inout GaborSums sums) {
  uint bits = gaborHash(node);
  float square = dot(reach.xy, reach.xy);
  vec3 offset = reach + vec3(ivec3(bits) & ivec3(15, 240, 3840)) * ring.jitter.xyz - ring.jitter.w;
  vec3 framed = reach;
#ifdef GABOR_SOLID
  square += reach.z * reach.z;
  offset *= point.frame;
  framed *= point.frame;
#endif
  vec2 shrunk = gaborApply(ring.shrink, offset.xy);
  vec2 squares = vec2(dot(offset.xy, shrunk), dot(shrunk, shrunk));
#ifdef GABOR_SOLID
  squares += offset.z * offset.z;
#endif
  float rim = 1.0 - (square * square) * (square * square);
  float bell = exp(-ring.falloff * squares.x);
  vec2 waves = bell * gaborHarmonic(ring.argument * squares.y);
  // Triangle waves of different bits: uncorrelated, and evenly spread however far time moves them.
  uvec4 phases = bits * uvec4(1u, 16u, 256u, 4096u);
#ifdef GABOR_TIME
  phases += (((bits >> 9u) & 126u) - 63u) * ring.tick;
#endif
  vec4 weights = abs(vec4(ivec4(phases))) - 1073741824.0;
  sums.value += weights * (rim * rim * waves.x);
#ifdef GABOR_BUMP
  vec2 inner = ring.argument * waves.y * gaborApply(ring.shrink, shrunk) - ring.falloff * waves.x * shrunk;
  vec2 edge = gaborSlopeRim(square);
  sums.slope += dot(weights, ring.relief) * edge.x * (2.0 * edge.x * inner + 4.0 * edge.y * waves.x * framed.xy);
#endif
}

void gaborAddRings(int layer, GaborPoint point, vec4 relief, inout GaborField own) {
  GaborCounts counts = gaborCounts(layer);
  for (int index = 0; index < counts.rings; index++) {
    vec4 lattice = gaborFetch(3 * index, counts.sharedRow); // an axis in cells per anchor, the radius in cells, a salt
    GaborGrid ring;
    vec4 shape = gaborFetch(3 * index + 1, counts.sharedRow); // falloff, argument, jitter, tempo
    ring.falloff = shape.x;
    ring.argument = shape.y;
    vec4 cells = vec4(lattice.xy, -lattice.y, lattice.x);
    vec4 toKernel = cells / (GABOR_ANCHOR * lattice.z);
    // Exact for a round filter.
    float gain = gaborWiden(point, toKernel, ring).w;
    float lost = max(0.0, 2.0 - ring.shrink.x - ring.shrink.z) * ring.argument / ring.falloff;
#ifdef GABOR_SOLID
    lost *= 2.0 / 3.0;
#endif
    gain *= exp(-0.125 * lost);
    gain *= clamp(gain / GABOR_NEGLIGIBLE - 1.0, 0.0, 1.0);
    if (gain <= 0.0) continue;

    vec4 amplitudes = (gain / 2147483648.0) * gaborFetch(3 * index + 2, counts.sharedRow);
    ring.jitter = shape.z * vec4(0.0625, 0.00390625, 0.000244140625, 0.46875);
    ring.relief = relief * amplitudes;
#ifdef GABOR_TIME
    ring.tick = gaborKernels(layer).clock * uint(shape.w);
#endif
    GaborSums sums = GaborSums(vec4(0.0), vec2(0.0), 0.0);
    gaborVisit(true, layer, point, ring, gaborPlace(point, cells, lattice.z, point.seed + uint(int(lattice.w)), 0), sums);
    own.value += amplitudes * sums.value;
    own.slope += sums.slope.x * toKernel.xy + sums.slope.y * toKernel.zw;
  }
}
#endif
