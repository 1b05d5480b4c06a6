// Sums round and stretched Gabor kernels, with one lattice per bandwidth. Each kernel costs a hash, a fetch, an
// exponential and a cosine.
//   GABOR_BATCH     how many kernels of a row are fetched at once: 4, or 2 where rows are short
//   GABOR_BUMP      adds a sine for each kernel
//   GABOR_LEVELS    kernels vary in size: two lattices per bandwidth, and a second exponential per kernel
//   GABOR_VOLUME    the lattice is 3D: twice as many kernels, and a second fetch
//   GABOR_TIME      animates each kernel's phase at its own speed
#ifdef GABOR_KERNELS

// A lattice node's random bits, and the kernel (frequency and packed amplitudes) that they pick from the table.
struct GaborImpulse {
  uint bits;
  vec4 kernel;
};

GaborImpulse gaborImpulse(GaborGrid grid, uint node) {
  uint bits = gaborHash(node);
  return GaborImpulse(bits, gaborFetch(int(bits & 1023u), grid.row));
}

// Adds one kernel to `sums`. `nodeOffset` runs from the node to the point, in kernel radii. `shrunk` is that offset
// projected onto the surface, and multiplied by the anti-aliasing filter's matrix `grid.shrink`.
void gaborAddKernel(int layer, GaborPoint point, GaborGrid grid, float weight, GaborImpulse impulse, vec3 nodeOffset, vec2 shrunk, inout GaborSums sums) {
  uint bits = impulse.bits;
  vec4 kernel = impulse.kernel;
  float falloff = grid.falloff;
  float square = dot(nodeOffset.xy, nodeOffset.xy);
  vec2 frequency = kernel.xy;
  vec2 offset = nodeOffset.xy;
  float depth = 0.0;
#ifdef GABOR_TIME
  bits += (((bits >> 9u) & 126u) - 63u) * grid.tick;
#endif
  float phase = float(int(bits)) * (1.0 / 4294967296.0);
#ifdef GABOR_LEVELS
  frequency = gaborTurn(grid.turn, frequency);
#endif
#ifdef GABOR_VOLUME
  vec3 framed = nodeOffset * point.frame;
  square += nodeOffset.z * nodeOffset.z;
  offset = framed.xy;
  depth = framed.z * framed.z;
#ifdef GABOR_SOLID
  float rise = gaborFetch(int(impulse.bits & 1023u), grid.row + gaborCounts(layer).grids).x * length(grid.turn);
  vec3 sliced = vec3(frequency, rise) * point.frame;
  frequency = sliced.xy;
  phase += sliced.z * framed.z;
#endif
#endif
  float left = frequency.x * dot(frequency, grid.loss.xy) + frequency.y * frequency.y * grid.loss.z;
  float rim = 1.0 - (square * square) * (square * square);
  float bell = exp2(left - grid.decay * (depth + dot(offset, shrunk)));
#ifdef GABOR_LEVELS
  bell *= weight;
  float unfiltered = weight * rim * rim * exp(-falloff * square);
  sums.energy += unfiltered * unfiltered;
#endif
  phase = GABOR_TAU * (phase + dot(frequency, shrunk));
  float cosine = bell * cos(phase);
  // Each float packs two amplitudes, as its integer and fractional parts. To save work per kernel, the integer part is
  // left in the second amplitude here, and `gaborAddKernels` subtracts it once from the total.
  vec4 amplitudes = vec4(round(kernel.z), kernel.z, round(kernel.w), kernel.w);
  sums.value += amplitudes * (cosine * rim * rim);
#ifdef GABOR_BUMP
  float height = dot(amplitudes, grid.relief);
  vec2 edge = gaborSlopeTaper(square);
  float radial = cosine * (2.0 * falloff * edge.x - 4.0 * edge.y);
  sums.slope -= height * edge.x * (GABOR_TAU * bell * edge.x * sin(phase) * frequency + radial * offset);
#endif
}

// Adds up to GABOR_BATCH of the `count` kernels that remain in a lattice row. The whole batch is fetched first, so the
// GPU stalls only once.
void gaborAddBatch(int layer, GaborPoint point, GaborGrid grid, float weight, uint node, vec3 nodeOffset, float perCell, float count, inout GaborSums sums) {
  vec3 stride = vec3(perCell, 0.0, 0.0);
#ifdef GABOR_VOLUME
  vec4 onSurface = vec4((nodeOffset * point.frame).xy, (stride * point.frame).xy);
#else
  vec4 onSurface = vec4(nodeOffset.xy, stride.xy);
#endif
  vec2 shrunk = gaborApply(grid.shrink, onSurface.xy);
  vec2 shrunkStride = gaborApply(grid.shrink, onSurface.zw);
  GaborImpulse first = gaborImpulse(grid, node);
  if (count > 1.0) {
    uint secondNode = node + GABOR_STRIDE_X;
    GaborImpulse second = gaborImpulse(grid, secondNode);
    if (GABOR_BATCH > 2 && count > 2.0) {
      uint thirdNode = secondNode + GABOR_STRIDE_X;
      GaborImpulse third = gaborImpulse(grid, thirdNode);
      if (count > 3.0) gaborAddKernel(layer, point, grid, weight, gaborImpulse(grid, thirdNode + GABOR_STRIDE_X), nodeOffset - 3.0 * stride, shrunk - 3.0 * shrunkStride, sums);
      gaborAddKernel(layer, point, grid, weight, third, nodeOffset - 2.0 * stride, shrunk - 2.0 * shrunkStride, sums);
    }
    gaborAddKernel(layer, point, grid, weight, second, nodeOffset - stride, shrunk - shrunkStride, sums);
  }
  gaborAddKernel(layer, point, grid, weight, first, nodeOffset, shrunk, sums);
}

// Returns the header of a grid (a set of kernels on one lattice). The first few headers are also stored in the shader's
// parameters, which avoids a texture fetch before each grid.
GaborGridHeader gaborHeaderOf(int layer, int index) {
  // Only single-layer materials store headers in their parameters. A terrain's parameters have no room for headers.
#if GABOR_CAPACITY == 1
  if (index < GABOR_LISTED_GRIDS) return gaborGridHeader(layer, index);
#endif
  return GaborGridHeader(gaborFetch(2 * index, GABOR_HEADER_ROW), gaborFetch(2 * index + 1, GABOR_HEADER_ROW));
}

void gaborAddKernels(int layer, GaborPoint point, inout GaborField field) {
  GaborKernels kernels = gaborKernels(layer);
  float size = point.local.scale / point.local.bandwidth;
  GaborGrid grid;
  grid.turn = vec2(cos(point.local.rotation), sin(point.local.rotation)) * (point.local.frequency / point.local.bandwidth);
  grid.tick = 0u;
  grid.falloff = kernels.falloff;
  grid.decay = kernels.decay;
  grid.relief = GABOR_UNPACK * gaborWeights(layer).relief;
  grid.relief.xz -= grid.relief.yw;
  int count = gaborCounts(layer).grids;
  for (int index = 0; index < count; index++) {
    GaborGridHeader both = gaborHeaderOf(layer, index);
    vec4 cells = both.cells;
    vec4 header = both.rest; // the kernel's radius, the gain, the lowest squared frequency, and a seed offset
    vec4 toKernel = cells / (GABOR_ANCHOR * header.x * size);
    vec4 widening = gaborWiden(point, toKernel, grid);
    float height = widening.w;
    float narrowest = 0.5 * (widening.x + widening.z) - length(vec2(0.5 * (widening.x - widening.z), widening.y));
    float left = height * exp((GABOR_PI_SQUARED / kernels.falloff) * header.z * dot(grid.turn, grid.turn) * (1.0 / max(1.0, narrowest) - 1.0));
    float gain = header.y * height * clamp(left / GABOR_NEGLIGIBLE - 1.0, 0.0, 1.0);
    if (gain <= 0.0) continue;

    grid.loss = (GABOR_LOG2_E * GABOR_PI_SQUARED / kernels.falloff) * (vec3(1.0, 2.0, 1.0) * grid.shrink - vec3(1.0, 0.0, 1.0));
    grid.row = GABOR_FIRST_GRID_ROW + index;
#ifdef GABOR_TIME
    int octave = int(log2(abs(cells.x) + abs(cells.y) + 0.5));
    grid.tick = gaborKernels(layer).clock * uint(1 + ((octave * octave) >> 4));
#endif
    uint seed = point.seed + gaborHash(uint(int(header.w)));
    GaborSums sums = GaborSums(vec4(0.0), vec2(0.0), 0.0);
#ifdef GABOR_LEVELS
    // The weights of the two lattice levels that bracket the kernels' size, from Improving Gabor noise, eq. 24 to 26.
    // Their common denominator is omitted, because the sum is normalized by its energy.
    float level = floor(log2(size) + 1e-5);
    float alpha = size * exp2(-level) - 1.0;
    // The finer level is more expensive, so it is faded out early, once it has under 2% of the variance.
    float finer = (1.0 - alpha) * clamp(GABOR_FINER_FADE_START - GABOR_FINER_FADE_RATE * alpha, 0.0, 1.0);
    for (int next = finer > 0.0 ? 0 : 1; next < 2; next++) {
      GaborLattice lattice = gaborPlace(point, cells, header.x * size, seed, int(level) + next);
      lattice.weight = next == 0 ? finer : 4.0 * alpha;
      gaborVisit(false, layer, point, grid, lattice, sums);
      if (next == 1 || alpha <= 1e-4) break;
    }
#else
    GaborLattice lattice = gaborPlace(point, cells, header.x, seed, 0);
    gaborVisit(false, layer, point, grid, lattice, sums);
    sums.energy = lattice.radius * lattice.radius * kernels.energy;
#endif
    gain *= inversesqrt(max(sums.energy, 1e-12));
    vec2 slope = gain * gaborApply(grid.shrink, sums.slope);
    field.value += gain * GABOR_UNPACK * (sums.value - vec4(0.0, sums.value.x, 0.0, sums.value.z));
    field.slope += slope.x * toKernel.xy + slope.y * toKernel.zw;
  }
}
#endif
