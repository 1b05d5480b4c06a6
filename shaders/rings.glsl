// Sums isotropic Gabor kernels, with one lattice per ring-shaped band of the spectrum. Each kernel costs a hash, an
// exponential and a polynomial, and no fetch.
//   GABOR_SHARP_RINGS  for kernels with many waves: two square roots and a cosine replace the polynomial
//   GABOR_BUMP         also computes each kernel's derivative
//   GABOR_SOLID        the lattice is 3D: twice as many kernels, and a sine for each
//   GABOR_TIME         animates each kernel's weights at its own speed
// The `relief` arguments say how much each noise channel, before channel mixing, contributes to the height.
#ifdef GABOR_RINGS

// Returns an isotropic kernel's radial wave and its derivative, both as functions of the squared argument. The wave is
// the Bessel function J0, or sin x / x for solid noise.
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
  // A polynomial approximates J0 up to its fourth zero, beyond which a wide-band ring's Gaussian is negligible.
  float u = min(square * 0.01438432 - 1.0, 1.0);
  float value = (((((((0.667693 * u - 1.839951) * u + 2.157883) * u - 0.827072) * u - 2.220136) * u + 3.278646) * u - 0.191483) * u - 1.110918) * u + 0.085970;
  return vec2(value, ((((((0.076834 * u - 0.185265) * u + 0.186238) * u - 0.059484) * u - 0.127741) * u + 0.141483) * u - 0.005509) * u - 0.015980);
#endif
}

// Adds one isotropic kernel to `sums`. The kernel's position is jittered, but its taper (the window that fades it out)
// stays centred on the lattice node, which is `nodeOffset` away from the point.
void gaborAddRingKernel(GaborPoint point, GaborGrid ring, uint node, vec3 nodeOffset, inout GaborSums sums) {
  uint bits = gaborHash(node);
  float square = dot(nodeOffset.xy, nodeOffset.xy);
  vec3 offset = nodeOffset + vec3(ivec3(bits) & ivec3(15, 240, 3840)) * ring.jitter.xyz - ring.jitter.w;
  vec3 framed = nodeOffset;
#ifdef GABOR_SOLID
  square += nodeOffset.z * nodeOffset.z;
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
  // The channels' weights are triangle waves of different hash bits, so they stay uncorrelated and uniform over time.
  uvec4 phases = bits * uvec4(1u, 16u, 256u, 4096u);
#ifdef GABOR_TIME
  phases += (((bits >> 9u) & 126u) - 63u) * ring.tick;
#endif
  vec4 weights = abs(vec4(ivec4(phases))) - 1073741824.0;
  sums.value += weights * (rim * rim * waves.x);
#ifdef GABOR_BUMP
  vec2 inner = ring.argument * waves.y * gaborApply(ring.shrink, shrunk) - ring.falloff * waves.x * shrunk;
  vec2 edge = gaborSlopeTaper(square);
  sums.slope += dot(weights, ring.relief) * edge.x * (2.0 * edge.x * inner + 4.0 * edge.y * waves.x * framed.xy);
#endif
}

void gaborAddRings(int layer, GaborPoint point, vec4 relief, inout GaborField own) {
  GaborCounts counts = gaborCounts(layer);
  for (int index = 0; index < counts.rings; index++) {
    // The lattice's first axis in cells per GABOR_ANCHOR pixels, the kernel's radius in cells, and a seed offset.
    vec4 lattice = gaborFetch(3 * index, counts.sharedRow);
    GaborGrid ring;
    // The Gaussian's falloff, the radial wave's squared argument at the kernel's rim, the kernels' jitter, and the
    // animation speed.
    vec4 shape = gaborFetch(3 * index + 1, counts.sharedRow);
    ring.falloff = shape.x;
    ring.argument = shape.y;
    vec4 cells = vec4(lattice.xy, -lattice.y, lattice.x);
    vec4 toKernel = cells / (GABOR_ANCHOR * lattice.z);
    // Compute how much the anti-aliasing filter attenuates this ring of frequencies. The result is exact for an
    // isotropic filter.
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
