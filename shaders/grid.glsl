// What Gabor kernels and rings share: a square lattice of impulses, the filter's effect on its kernels, and the walk
// over those that cover a point. Offsets and frequencies count in kernel radii.
#if defined(GABOR_KERNELS) || defined(GABOR_RINGS)

// What the kernels of one grid share.
struct GaborGrid {
  int row;
  uint tick;
  vec2 turn;
  float falloff;
  float decay; // of Gabor kernels: the falloff for powers of two
  vec4 relief;
  vec3 shrink; // the filter's effect on frequencies and offsets
  vec3 loss; // of Gabor kernels: from a frequency's xx, xy and yy to the base-2 logarithm of what the filter leaves
  float argument; // of a ring: its waves' squared argument at the radius
  vec4 jitter; // of a ring: for each step of three fields of four bits, and their middle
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

void gaborAddBatch(int layer, GaborPoint point, GaborGrid grid, float weight, uint node, vec3 reach, float perCell, float count, inout GaborSums sums);
void gaborAddRingKernel(GaborPoint point, GaborGrid ring, uint node, vec3 reach, inout GaborSums sums);

// A filtered kernel is again a kernel, wider and of lower frequency. Sets the grid's `shrink`, and returns by how much
// the kernel's covariance has grown (xx, xy, yy) and what is left of its height.
vec4 gaborWiden(GaborPoint point, vec4 toKernel, inout GaborGrid grid) {
  vec2 first = gaborApply(point.blur, toKernel.xy);
  vec3 widening = vec3(dot(first, toKernel.xy), dot(first, toKernel.zw), dot(gaborApply(point.blur, toKernel.zw), toKernel.zw));
  widening = vec3(1.0, 0.0, 1.0) + 2.0 * grid.falloff * widening;
  float height = inversesqrt(max(1.0, widening.x * widening.z - widening.y * widening.y));
  grid.shrink = vec3(widening.z, -widening.y, widening.x) * (height * height);
  return vec4(widening, height);
}

// Visits just the nodes whose kernel covers the point. `isRing` is a constant at each call, so the branch drops out.
void gaborVisit(bool isRing, int layer, GaborPoint point, GaborGrid grid, GaborLattice lattice, inout GaborSums sums) {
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
    float top = ceil(at.y - span);
    uint row = sheet + uint(int(top)) * GABOR_STRIDE_Y;
    float j = top;
    // Both loops end at their foot, since a software rasterizer runs a body once more when the test at its start fails.
    while (true) {
      reach.y = (at.y - j) * perCell;
      float chord = lattice.radius * sqrt(max(0.0, room - reach.y * reach.y));
      float first = ceil(at.x - chord);
      uint node = row + uint(int(first)) * GABOR_STRIDE_X;
      reach.x = (at.x - first) * perCell;
      float count = at.x + chord - first;
      while (true) {
#ifdef GABOR_KERNELS
        if (!isRing && count > 0.0) gaborAddBatch(layer, point, grid, lattice.weight, node, reach, perCell, count, sums);
#endif
#ifdef GABOR_RINGS
        if (isRing && count > 0.0) gaborAddRingKernel(point, grid, node, reach, sums);
#endif
        float taken = isRing ? 1.0 : float(GABOR_BATCH);
        count -= taken;
        if (!(count > 0.0)) break;
        node += uint(taken) * GABOR_STRIDE_X;
        reach.x -= taken * perCell;
      }
      row += GABOR_STRIDE_Y;
      j += 1.0;
      if (!(j < at.y + span)) break;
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
#endif
