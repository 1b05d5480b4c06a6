// Round and stretched Gabor kernels, one lattice for each bandwidth: a hash, a fetch, an exponential and a cosine each.
//   GABOR_BUMP      adds a sine for each kernel
//   GABOR_LEVELS    two lattices a grid, and a second exponential
//   GABOR_VOLUME    a 3D lattice: twice the kernels, and a second fetch
//   GABOR_TIME      each kernel's phase drifts at its own pace
// Offsets and frequencies count in kernel radii.
#ifdef GABOR_KERNELS

// What the kernels of one grid share.
struct GaborGrid {
  int row;
  uint tick;
  vec2 turn;
  float falloff;
  vec4 relief;
  vec3 shrink; // the filter's effect on frequencies and offsets
};

// One level of a grid. Positions count in its cells.
struct GaborLattice {
  vec3 position;
  float radius;
  uint seed;
  float weight;
};

struct GaborSums {
  vec4 value;
  vec2 slope;
  float energy;
};

void gaborAddKernel(int layer, GaborPoint point, GaborGrid grid, float weight, uint node, vec3 reach, inout GaborSums sums) {
  uint bits = gaborHash(node);
  int slot = int(bits & 1023u);
  vec4 kernel = gaborFetch(slot, grid.row);
  float falloff = grid.falloff;
  float square = dot(reach.xy, reach.xy);
  vec2 frequency = kernel.xy;
  vec2 offset = reach.xy;
  float exponent = 0.0;
#ifdef GABOR_TIME
  bits += (((bits >> 9u) & 126u) - 63u) * grid.tick;
#endif
  float phase = float(int(bits)) * (1.0 / 4294967296.0);
#ifdef GABOR_LEVELS
  frequency = gaborTurn(grid.turn, frequency);
#endif
#ifdef GABOR_VOLUME
  vec3 framed = reach * point.frame;
  square += reach.z * reach.z;
  offset = framed.xy;
  exponent = falloff * framed.z * framed.z;
#ifdef GABOR_SOLID
  float rise = gaborFetch(slot, grid.row + int(gaborSlot(layer + GABOR_COUNTS).y)).x * length(grid.turn);
  vec3 sliced = vec3(frequency, rise) * point.frame;
  frequency = sliced.xy;
  phase += sliced.z * framed.z;
#endif
#endif
  vec2 shrunk = gaborApply(grid.shrink, offset);
  float lost = dot(frequency, frequency - gaborApply(grid.shrink, frequency));
  float rim = 1.0 - (square * square) * (square * square);
  float bell = exp(-(exponent + falloff * dot(offset, shrunk) + (9.8696044 / falloff) * lost));
#ifdef GABOR_LEVELS
  bell *= weight;
  float unfiltered = weight * rim * rim * exp(-falloff * square);
  sums.energy += unfiltered * unfiltered;
#endif
  phase = GABOR_TAU * (phase + dot(frequency, shrunk));
  float cosine = bell * cos(phase);
  vec4 amplitudes = gaborUnpack(kernel.zw);
  sums.value += amplitudes * (cosine * rim * rim);
#ifdef GABOR_BUMP
  float height = dot(amplitudes, grid.relief);
  vec2 edge = gaborSlopeRim(square);
  float radial = cosine * (2.0 * falloff * edge.x - 4.0 * edge.y);
  sums.slope -= height * edge.x * (GABOR_TAU * bell * edge.x * sin(phase) * frequency + radial * offset);
#endif
}

// Visits just the nodes whose kernel covers the point.
void gaborVisit(int layer, GaborPoint point, GaborGrid grid, GaborLattice lattice, inout GaborSums sums) {
  vec3 at = lattice.position;
  float perCell = 1.0 / lattice.radius;
  vec3 reach = vec3(0.0);
  float room = 1.0;
  uint sheet = lattice.seed;
#ifdef GABOR_VOLUME
  for (float k = ceil(at.z - lattice.radius); k < at.z + lattice.radius; k += 1.0) {
    reach.z = (at.z - k) * perCell;
    room = max(0.0, 1.0 - reach.z * reach.z);
    sheet = lattice.seed + uint(int(k)) * GABOR_STRIDE_Z;
#endif
    float span = lattice.radius * sqrt(room);
    for (float j = ceil(at.y - span); j < at.y + span; j += 1.0) {
      reach.y = (at.y - j) * perCell;
      float chord = lattice.radius * sqrt(max(0.0, room - reach.y * reach.y));
      uint row = sheet + uint(int(j)) * GABOR_STRIDE_Y;
      for (float i = ceil(at.x - chord); i < at.x + chord; i += 1.0) {
        reach.x = (at.x - i) * perCell;
        gaborAddKernel(layer, point, grid, lattice.weight, row + uint(int(i)) * GABOR_STRIDE_X, reach, sums);
      }
    }
#ifdef GABOR_VOLUME
  }
#endif
}

// `cells` is the grid's matrix of cells per anchor, and `radius` that of its kernels in those cells.
GaborLattice gaborPlace(GaborPoint point, vec4 cells, float radius, uint seed, int level) {
  float coarseness = exp2(float(-level));
  vec4 perPixel = cells * (coarseness / GABOR_ANCHOR);
  GaborLattice lattice;
  lattice.position = vec3(dot(perPixel.xy, point.position.xy), dot(perPixel.zw, point.position.xy), perPixel.x * point.position.z);
  lattice.radius = radius * coarseness;
  lattice.weight = 1.0;
  ivec2 base = ivec2(cells.xz) * point.anchor.x + ivec2(cells.yw) * point.anchor.y;
#ifdef GABOR_LEVELS
  ivec2 whole = level > 0 ? base >> level : base << -level;
  lattice.position.xy += level > 0 ? vec2(base - (whole << level)) * coarseness : vec2(0.0);
  base = whole;
#endif
  lattice.seed = seed + uint(base.x) * GABOR_STRIDE_X + uint(base.y) * GABOR_STRIDE_Y + uint(level) * GABOR_STRIDE_LEVEL;
  lattice.seed += gaborWholeCells(lattice.position);
  lattice.position = fract(lattice.position);
  return lattice;
}

void gaborAddKernels(int layer, GaborPoint point, inout GaborField field) {
  vec4 sizes = gaborSlot(layer + GABOR_SIZES);
  float size = point.local.scale / point.local.bandwidth;
  GaborGrid grid;
  grid.turn = vec2(cos(point.local.rotation), sin(point.local.rotation)) * (point.local.frequency / point.local.bandwidth);
  grid.tick = 0u;
  grid.falloff = sizes.x;
  grid.relief = GABOR_UNPACK * gaborSlot(layer + GABOR_RELIEF);
  int count = int(gaborSlot(layer + GABOR_COUNTS).y);
  for (int index = 0; index < count; index++) {
    vec4 cells = gaborFetch(2 * index, GABOR_HEADER_ROW);
    vec4 header = gaborFetch(2 * index + 1, GABOR_HEADER_ROW); // radius, gain, lowest frequency², salt
    vec4 toKernel = cells / (GABOR_ANCHOR * header.x * size);

    // A filtered kernel is again a kernel, wider and of lower frequency.
    vec2 first = gaborApply(point.blur, toKernel.xy);
    vec3 widening = vec3(dot(first, toKernel.xy), dot(first, toKernel.zw), dot(gaborApply(point.blur, toKernel.zw), toKernel.zw));
    widening = vec3(1.0, 0.0, 1.0) + 2.0 * sizes.x * widening;
    float height = inversesqrt(max(1.0, widening.x * widening.z - widening.y * widening.y));
    grid.shrink = vec3(widening.z, -widening.y, widening.x) * (height * height);
    float narrowest = 0.5 * (widening.x + widening.z) - length(vec2(0.5 * (widening.x - widening.z), widening.y));
    float left = height * exp((9.8696044 / sizes.x) * header.z * dot(grid.turn, grid.turn) * (1.0 / max(1.0, narrowest) - 1.0));
    float gain = header.y * height * clamp(left / GABOR_NEGLIGIBLE - 1.0, 0.0, 1.0);
    if (gain <= 0.0) continue;

    grid.row = GABOR_FIRST_GRID_ROW + index;
#ifdef GABOR_TIME
    int octave = int(log2(abs(cells.x) + abs(cells.y) + 0.5));
    grid.tick = gaborJoin(gaborSlot(layer + GABOR_SEEDS).zw) * uint(1 + ((octave * octave) >> 4));
#endif
    uint seed = point.seed + gaborHash(uint(int(header.w)));
    GaborSums sums = GaborSums(vec4(0.0), vec2(0.0), 0.0);
#ifdef GABOR_LEVELS
    // Improving Gabor noise, eq. 24 to 26. The weights' common denominator cancels against the energy.
    float level = floor(log2(size) + 1e-5);
    float alpha = size * exp2(-level) - 1.0;
    // The finer level is the dearer one, so it fades out early, where it has under 2% of the variance.
    float finer = (1.0 - alpha) * clamp(9.0 - 10.0 * alpha, 0.0, 1.0);
    for (int next = finer > 0.0 ? 0 : 1; next < 2; next++) {
      GaborLattice lattice = gaborPlace(point, cells, header.x * size, seed, int(level) + next);
      lattice.weight = next == 0 ? finer : 4.0 * alpha;
      gaborVisit(layer, point, grid, lattice, sums);
      if (next == 1 || alpha <= 1e-4) break;
    }
#else
    GaborLattice lattice = gaborPlace(point, cells, header.x, seed, 0);
    gaborVisit(layer, point, grid, lattice, sums);
    sums.energy = lattice.radius * lattice.radius * sizes.y;
#endif
    gain *= inversesqrt(max(sums.energy, 1e-12));
    vec2 slope = gain * gaborApply(grid.shrink, sums.slope);
    field.value += gain * GABOR_UNPACK * sums.value;
    field.slope += slope.x * toKernel.xy + slope.y * toKernel.zw;
  }
}
#endif
