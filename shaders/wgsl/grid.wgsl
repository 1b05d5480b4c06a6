// What Gabor kernels and rings share: a square lattice of impulses, the filter's effect on its kernels, and the walk
// over those that cover a point. Offsets and frequencies count in kernel radii.
#if defined(GABOR_KERNELS) || defined(GABOR_RINGS)

// What the kernels of one grid share.
struct GaborGrid {
  row: i32,
  tick: u32,
  turn: vec2f,
  falloff: f32,
  decay: f32, // of Gabor kernels: the falloff for powers of two
  relief: vec4f,
  shrink: vec3f, // the filter's effect on frequencies and offsets
  loss: vec3f, // of Gabor kernels: from a frequency's xx, xy and yy to the base-2 logarithm of what the filter leaves
  argument: f32, // of a ring: its waves' squared argument at the radius
  jitter: vec4f, // of a ring: for each step of three fields of four bits, and their middle
};

// One level of a grid. Positions count in its cells.
struct GaborLattice {
  position: vec3f,
  radius: f32,
  seed: u32,
  weight: f32,
};

struct GaborSums {
  value: vec4f,
  slope: vec2f,
  energy: f32,
};

// A filtered kernel is again a kernel, wider and of lower frequency. Sets the grid's `shrink`, and returns by how much
// the kernel's covariance has grown (xx, xy, yy) and what is left of its height.
fn gaborWiden(point: GaborPoint, toKernel: vec4f, grid: ptr<function, GaborGrid>) -> vec4f {
  let first = gaborApply(point.blur, toKernel.xy);
  var widening = vec3f(dot(first, toKernel.xy), dot(first, toKernel.zw), dot(gaborApply(point.blur, toKernel.zw), toKernel.zw));
  widening = vec3f(1.0, 0.0, 1.0) + 2.0 * (*grid).falloff * widening;
  let height = inverseSqrt(max(1.0, widening.x * widening.z - widening.y * widening.y));
  (*grid).shrink = vec3f(widening.z, -widening.y, widening.x) * (height * height);
  return vec4f(widening, height);
}

// Visits just the nodes whose kernel covers the point. `isRing` is a constant at each call, so the branch drops out.
fn gaborVisit(isRing: bool, layer: i32, point: GaborPoint, grid: GaborGrid, lattice: GaborLattice, sums: ptr<function, GaborSums>) {
  let at = lattice.position;
  let perCell = 1.0 / lattice.radius;
  var reach = vec3f(0.0);
  var room = 1.0;
  var sheet = lattice.seed;
#ifdef GABOR_VOLUME
  for (var k = ceil(at.z - lattice.radius); k < at.z + lattice.radius; k += 1.0) {
    reach.z = (at.z - k) * perCell;
    room = max(0.0, 1.0 - reach.z * reach.z);
    sheet = lattice.seed + u32(i32(k)) * GABOR_STRIDE_Z;
#endif
    let span = lattice.radius * sqrt(room);
    let top = ceil(at.y - span);
    var row = sheet + u32(i32(top)) * GABOR_STRIDE_Y;
    var j = top;
    // Both loops end at their foot, since a software rasterizer runs a body once more when the test at its start fails.
    while (true) {
      reach.y = (at.y - j) * perCell;
      let chord = lattice.radius * sqrt(max(0.0, room - reach.y * reach.y));
      let first = ceil(at.x - chord);
      var node = row + u32(i32(first)) * GABOR_STRIDE_X;
      reach.x = (at.x - first) * perCell;
      var count = at.x + chord - first;
      while (true) {
#ifdef GABOR_KERNELS
        if (!isRing && count > 0.0) { gaborAddBatch(layer, point, grid, lattice.weight, node, reach, perCell, count, sums); }
#endif
#ifdef GABOR_RINGS
        if (isRing && count > 0.0) { gaborAddRingKernel(point, grid, node, reach, sums); }
#endif
        let taken = select(f32(GABOR_BATCH), 1.0, isRing);
        count -= taken;
        if (!(count > 0.0)) { break; }
        node += u32(taken) * GABOR_STRIDE_X;
        reach.x -= taken * perCell;
      }
      row += GABOR_STRIDE_Y;
      j += 1.0;
      if (!(j < at.y + span)) { break; }
    }
#ifdef GABOR_VOLUME
  }
#endif
}

// `cells` is the grid's matrix of cells per anchor, and `radius` that of its kernels in those cells.
fn gaborPlace(point: GaborPoint, cells: vec4f, radius: f32, seed: u32, level: i32) -> GaborLattice {
  let coarseness = exp2(f32(-level));
  let perPixel = cells * (coarseness / GABOR_ANCHOR);
  var lattice: GaborLattice;
  lattice.position = vec3f(dot(perPixel.xy, point.position.xy), dot(perPixel.zw, point.position.xy), perPixel.x * point.position.z);
  lattice.radius = radius * coarseness;
  lattice.weight = 1.0;
  var base = vec2i(cells.xz) * point.anchor.x + vec2i(cells.yw) * point.anchor.y;
#ifdef GABOR_LEVELS
  let shift = vec2u(u32(abs(level)));
  let whole = select(base << shift, base >> shift, level > 0);
  lattice.position += vec3f(select(vec2f(0.0), vec2f(base - (whole << shift)) * coarseness, level > 0), 0.0);
  base = whole;
#endif
  lattice.seed = seed + u32(base.x) * GABOR_STRIDE_X + u32(base.y) * GABOR_STRIDE_Y + u32(level) * GABOR_STRIDE_LEVEL;
  lattice.seed += gaborWholeCells(lattice.position);
  lattice.position = fract(lattice.position);
  return lattice;
}
#endif
