// Code shared by Gabor kernels and rings: a square lattice of impulses, the filtering of kernels, and the loop over the
// kernels that cover a point. Offsets and frequencies are in units of the kernel radius.
#if defined(GABOR_KERNELS) || defined(GABOR_RINGS)

// The parameters shared by all kernels of one grid: a set of kernels with the same envelope, on one lattice.
struct GaborGrid {
  int row;
  uint tick;
  vec2 turn;
  float falloff;
  float decay; // Gabor kernels only: the Gaussian's falloff, scaled for use with `exp2`
  vec4 relief;
  vec3 shrink; // the symmetric matrix (xx, xy, yy) by which filtering scales frequencies and offsets
  vec3 loss; // Gabor kernels only: the quadratic form from a frequency to log2 of the filter's gain
  float argument; // rings only: the squared argument of the radial wave at the kernel's rim
  vec4 jitter; // rings only: xyz scale three 4-bit hash fields to a kernel's random offset, and w centres that offset
};

// A lattice of kernels at one level of detail, and the current point's position in that lattice. The position and the
// kernels' radius are in lattice cells.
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

void gaborAddBatch(int layer, GaborPoint point, GaborGrid grid, float weight, uint node, vec3 nodeOffset, float perCell, float count, inout GaborSums sums);
void gaborAddRingKernel(GaborPoint point, GaborGrid ring, uint node, vec3 nodeOffset, inout GaborSums sums);

// Applies the anti-aliasing filter to a kernel, which gives a wider kernel of lower frequency. Sets `grid.shrink`.
// Returns the growth of the kernel's covariance (xx, xy, yy), and in w the factor by which the kernel's peak is scaled.
vec4 gaborWiden(GaborPoint point, vec4 toKernel, inout GaborGrid grid) {
  vec2 first = gaborApply(point.blur, toKernel.xy);
  vec3 widening = vec3(dot(first, toKernel.xy), dot(first, toKernel.zw), dot(gaborApply(point.blur, toKernel.zw), toKernel.zw));
  widening = vec3(1.0, 0.0, 1.0) + 2.0 * grid.falloff * widening;
  float height = inversesqrt(max(1.0, widening.x * widening.z - widening.y * widening.y));
  grid.shrink = vec3(widening.z, -widening.y, widening.x) * (height * height);
  return vec4(widening, height);
}

// Adds to `sums` the lattice's kernels that overlap the point. `isRing` is constant at each call, so its branches
// compile away.
void gaborVisit(bool isRing, int layer, GaborPoint point, GaborGrid grid, GaborLattice lattice, inout GaborSums sums) {
  vec3 at = lattice.position;
  float perCell = 1.0 / lattice.radius;
  vec3 nodeOffset = vec3(0.0);
  float room = 1.0;
  uint sheet = lattice.seed;
#ifdef GABOR_VOLUME
  for (float k = ceil(at.z - lattice.radius); k < at.z + lattice.radius; k += 1.0) {
    nodeOffset.z = (at.z - k) * perCell;
    room = max(0.0, 1.0 - nodeOffset.z * nodeOffset.z);
    sheet = lattice.seed + uint(int(k)) * GABOR_STRIDE_Z;
#endif
    float span = lattice.radius * sqrt(room);
    float top = ceil(at.y - span);
    uint row = sheet + uint(int(top)) * GABOR_STRIDE_Y;
    float j = top;
    // Both loops test at the end, because a software rasterizer runs the body once more when a leading test fails.
    while (true) {
      nodeOffset.y = (at.y - j) * perCell;
      float chord = lattice.radius * sqrt(max(0.0, room - nodeOffset.y * nodeOffset.y));
      float first = ceil(at.x - chord);
      uint node = row + uint(int(first)) * GABOR_STRIDE_X;
      nodeOffset.x = (at.x - first) * perCell;
      float count = at.x + chord - first;
      while (true) {
#ifdef GABOR_KERNELS
        if (!isRing && count > 0.0) gaborAddBatch(layer, point, grid, lattice.weight, node, nodeOffset, perCell, count, sums);
#endif
#ifdef GABOR_RINGS
        if (isRing && count > 0.0) gaborAddRingKernel(point, grid, node, nodeOffset, sums);
#endif
        float taken = isRing ? 1.0 : float(GABOR_BATCH);
        count -= taken;
        if (!(count > 0.0)) break;
        node += uint(taken) * GABOR_STRIDE_X;
        nodeOffset.x -= taken * perCell;
      }
      row += GABOR_STRIDE_Y;
      j += 1.0;
      if (!(j < at.y + span)) break;
    }
#ifdef GABOR_VOLUME
  }
#endif
}

// Locates the point in a lattice of kernels, at level of detail `level`. `cells` is the lattice's matrix, in cells per
// GABOR_ANCHOR pixels, and `radius` is the kernels' radius in those cells.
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
