// Round and stretched Gabor kernels, one lattice for each bandwidth: a hash, a fetch, an exponential and a cosine each.
//   GABOR_BATCH     how many kernels of a row are fetched at once: 4, or 2 where rows are short
//   GABOR_BUMP      adds a sine for each kernel
//   GABOR_LEVELS    two lattices a grid, and a second exponential
//   GABOR_VOLUME    a 3D lattice: twice the kernels, and a second fetch
//   GABOR_TIME      each kernel's phase drifts at its own pace
#ifdef GABOR_KERNELS

// A node's random bits, and the slot of the table that they pick.
struct GaborImpulse {
  bits: u32,
  kernel: vec4f,
};

fn gaborImpulse(grid: GaborGrid, node: u32) -> GaborImpulse {
  let bits = gaborHash(node);
  return GaborImpulse(bits, gaborFetch(i32(bits & 1023u), grid.row));
}

// `shrunk` is the offset on the surface, as the filter has changed it.
fn gaborAddKernel(layer: i32, point: GaborPoint, grid: GaborGrid, weight: f32, impulse: GaborImpulse, reach: vec3f, shrunk: vec2f, sums: ptr<function, GaborSums>) {
  var bits = impulse.bits;
  let kernel = impulse.kernel;
  let falloff = grid.falloff;
  var square = dot(reach.xy, reach.xy);
  var frequency = kernel.xy;
  var offset = reach.xy;
  var depth = 0.0;
#ifdef GABOR_TIME
  bits += (((bits >> 9u) & 126u) - 63u) * grid.tick;
#endif
  var phase = f32(i32(bits)) * (1.0 / 4294967296.0);
#ifdef GABOR_LEVELS
  frequency = gaborTurn(grid.turn, frequency);
#endif
#ifdef GABOR_VOLUME
  let framed = reach * point.frame;
  square += reach.z * reach.z;
  offset = framed.xy;
  depth = framed.z * framed.z;
#ifdef GABOR_SOLID
  let rise = gaborFetch(i32(impulse.bits & 1023u), grid.row + gaborCounts(layer).grids).x * length(grid.turn);
  let sliced = vec3f(frequency, rise) * point.frame;
  frequency = sliced.xy;
  phase += sliced.z * framed.z;
#endif
#endif
  let left = frequency.x * dot(frequency, grid.loss.xy) + frequency.y * frequency.y * grid.loss.z;
  let rim = 1.0 - (square * square) * (square * square);
  var bell = exp2(left - grid.decay * (depth + dot(offset, shrunk)));
#ifdef GABOR_LEVELS
  bell *= weight;
  let unfiltered = weight * rim * rim * exp(-falloff * square);
  (*sums).energy += unfiltered * unfiltered;
#endif
  phase = GABOR_TAU * (phase + dot(frequency, shrunk));
  let cosine = bell * cos(phase);
  // The second of each pair still has the first in it. That is taken out of the sum.
  let amplitudes = vec4f(round(kernel.z), kernel.z, round(kernel.w), kernel.w);
  (*sums).value += amplitudes * (cosine * rim * rim);
#ifdef GABOR_BUMP
  let height = dot(amplitudes, grid.relief);
  let edge = gaborSlopeRim(square);
  let radial = cosine * (2.0 * falloff * edge.x - 4.0 * edge.y);
  (*sums).slope -= height * edge.x * (GABOR_TAU * bell * edge.x * sin(phase) * frequency + radial * offset);
#endif
}

// The next kernels of a row, of which `count` are left. All are fetched before any is added, so the GPU waits only once.
fn gaborAddBatch(layer: i32, point: GaborPoint, grid: GaborGrid, weight: f32, node: u32, reach: vec3f, perCell: f32, count: f32, sums: ptr<function, GaborSums>) {
  let stride = vec3f(perCell, 0.0, 0.0);
#ifdef GABOR_VOLUME
  let onSurface = vec4f((reach * point.frame).xy, (stride * point.frame).xy);
#else
  let onSurface = vec4f(reach.xy, stride.xy);
#endif
  let shrunk = gaborApply(grid.shrink, onSurface.xy);
  let shrunkStride = gaborApply(grid.shrink, onSurface.zw);
  let first = gaborImpulse(grid, node);
  if (count > 1.0) {
    let secondNode = node + GABOR_STRIDE_X;
    let second = gaborImpulse(grid, secondNode);
    if (GABOR_BATCH > 2 && count > 2.0) {
      let thirdNode = secondNode + GABOR_STRIDE_X;
      let third = gaborImpulse(grid, thirdNode);
      if (count > 3.0) { gaborAddKernel(layer, point, grid, weight, gaborImpulse(grid, thirdNode + GABOR_STRIDE_X), reach - 3.0 * stride, shrunk - 3.0 * shrunkStride, sums); }
      gaborAddKernel(layer, point, grid, weight, third, reach - 2.0 * stride, shrunk - 2.0 * shrunkStride, sums);
    }
    gaborAddKernel(layer, point, grid, weight, second, reach - stride, shrunk - shrunkStride, sums);
  }
  gaborAddKernel(layer, point, grid, weight, first, reach, shrunk, sums);
}

// The first grids' headers are among the parameters too, so that the GPU does not wait for a fetch before each grid.
fn gaborHeaderOf(layer: i32, index: i32) -> GaborGridHeader {
  if (index < GABOR_LISTED_GRIDS) { return gaborGridHeader(layer, index); }
  return GaborGridHeader(gaborFetch(2 * index, GABOR_HEADER_ROW), gaborFetch(2 * index + 1, GABOR_HEADER_ROW));
}

fn gaborAddKernels(layer: i32, point: GaborPoint, field: ptr<function, GaborField>) {
  let kernels = gaborKernels(layer);
  let size = point.local.scale / point.local.bandwidth;
  var grid: GaborGrid;
  grid.turn = vec2f(cos(point.local.rotation), sin(point.local.rotation)) * (point.local.frequency / point.local.bandwidth);
  grid.tick = 0u;
  grid.falloff = kernels.falloff;
  grid.decay = kernels.decay;
  grid.relief = GABOR_UNPACK * gaborWeights(layer).relief;
  grid.relief -= vec4f(grid.relief.y, 0.0, grid.relief.w, 0.0);
  let count = gaborCounts(layer).grids;
  for (var index = 0; index < count; index++) {
    let both = gaborHeaderOf(layer, index);
    let cells = both.cells;
    let header = both.rest; // radius, gain, lowest frequency², salt
    let toKernel = cells / (GABOR_ANCHOR * header.x * size);
    let widening = gaborWiden(point, toKernel, &grid);
    let height = widening.w;
    let narrowest = 0.5 * (widening.x + widening.z) - length(vec2f(0.5 * (widening.x - widening.z), widening.y));
    let left = height * exp((GABOR_PI_SQUARED / kernels.falloff) * header.z * dot(grid.turn, grid.turn) * (1.0 / max(1.0, narrowest) - 1.0));
    var gain = header.y * height * clamp(left / GABOR_NEGLIGIBLE - 1.0, 0.0, 1.0);
    if (gain <= 0.0) { continue; }

    grid.loss = (GABOR_LOG2_E * GABOR_PI_SQUARED / kernels.falloff) * (vec3f(1.0, 2.0, 1.0) * grid.shrink - vec3f(1.0, 0.0, 1.0));
    grid.row = GABOR_FIRST_GRID_ROW + index;
#ifdef GABOR_TIME
    let octave = i32(log2(abs(cells.x) + abs(cells.y) + 0.5));
    grid.tick = gaborKernels(layer).clock * u32(1 + ((octave * octave) >> 4));
#endif
    let seed = point.seed + gaborHash(u32(i32(header.w)));
    var sums = GaborSums(vec4f(0.0), vec2f(0.0), 0.0);
#ifdef GABOR_LEVELS
    // Improving Gabor noise, eq. 24 to 26. The weights' common denominator cancels against the energy.
    let level = floor(log2(size) + 1e-5);
    let alpha = size * exp2(-level) - 1.0;
    // The finer level is the dearer one, so it fades out early, where it has under 2% of the variance.
    let finer = (1.0 - alpha) * clamp(GABOR_FINER_FADE_START - GABOR_FINER_FADE_RATE * alpha, 0.0, 1.0);
    for (var next = select(1, 0, finer > 0.0); next < 2; next++) {
      var lattice = gaborPlace(point, cells, header.x * size, seed, i32(level) + next);
      lattice.weight = select(4.0 * alpha, finer, next == 0);
      gaborVisit(false, layer, point, grid, lattice, &sums);
      if (next == 1 || alpha <= 1e-4) { break; }
    }
#else
    var lattice = gaborPlace(point, cells, header.x, seed, 0);
    gaborVisit(false, layer, point, grid, lattice, &sums);
    sums.energy = lattice.radius * lattice.radius * kernels.energy;
#endif
    gain *= inverseSqrt(max(sums.energy, 1e-12));
    let slope = gain * gaborApply(grid.shrink, sums.slope);
    (*field).value += gain * GABOR_UNPACK * (sums.value - vec4f(0.0, sums.value.x, 0.0, sums.value.z));
    (*field).slope += slope.x * toKernel.xy + slope.y * toKernel.zw;
  }
}
#endif
