// Cached mode: copies of one tile, one around each node of a lattice, each shifted by whole texels and perhaps negated
// or turned half round, blended with weights whose squares sum to one. Three plain fetches.
//   GABOR_BUMP      twice the fetches
//   GABOR_BRANCHES  neighbouring pixels may be on other planes or layers, so fetches need gradients, which makes them
//                   dearer; but those without weight are skipped, which leaves under two on average
//   GABOR_WARP      branches too; the lattice gets axes for scale and rotation, so that each copy is rigid
#ifdef GABOR_TILE
var gaborTiles: texture_2d_array<f32>;
var gaborTilesSampler: sampler;

struct GaborCopies {
  value: vec4f,
  slope: vec2f,
  between: vec2f, // t (1 − t) of the fractions between texels
  relief: f32, // fades to zero where filtering has flattened the slopes
};

fn gaborReadTile(uv: vec2f, slice: f32, steps: vec4f) -> vec4f {
#ifdef GABOR_BRANCHES
  return textureSampleGrad(gaborTiles, gaborTilesSampler, uv, i32(slice), steps.xy, steps.zw) - GABOR_ZERO;
#else
  return textureSample(gaborTiles, gaborTilesSampler, uv, i32(slice)) - GABOR_ZERO;
#endif
}

fn gaborBetween(texel: vec2f) -> vec2f {
  let fraction = fract(texel + 0.5);
  return fraction - fraction * fraction;
}

// `node` is the copy's place in the lattice, `within` the point's place from there, and `seed` that of node zero.
fn gaborAddCopy(tile: GaborCache, point: GaborPoint, seed: u32, node: vec4f, within: vec2f, weight: f32, sums: ptr<function, GaborCopies>) {
#ifdef GABOR_BRANCHES
  if (weight <= 0.0) { return; }
#endif
  var bits = seed + u32(i32(node.x)) * GABOR_STRIDE_X + u32(i32(node.y)) * GABOR_STRIDE_Y;
  var offset = vec2f(0.5 * within.x - 0.25 * within.y, 0.5 * within.y);
  var steps = point.steps * tile.tilesPerPixel;
#ifdef GABOR_WARP
  bits += u32(i32(node.z)) * GABOR_STRIDE_LEVEL + (u32(i32(node.w)) & (u32(GABOR_DIRECTIONS) - 1u)) * GABOR_STRIDE_Z;
  var turn = vec2f(exp2(-node.z / GABOR_SIZES_PER_OCTAVE), 0.0);
#ifdef GABOR_VARY_ROTATION
  let angle = GABOR_TAU * (fract(node.w / GABOR_DIRECTIONS + 0.5) - 0.5);
  turn = turn.x * vec2f(cos(angle), sin(angle));
#endif
  let back = vec2f(turn.x, -turn.y);
  offset = gaborTurn(back, offset);
  steps = vec4f(gaborTurn(back, steps.xy), gaborTurn(back, steps.zw));
#endif
  bits = gaborHash(bits);
  let flip = select(1.0, -1.0, (bits & 1048576u) != 0u);
  let signedWeight = select(weight, -weight, (bits & 2097152u) != 0u);
  let uv = vec2f(vec2i(i32(bits & 1023u), i32((bits >> 10u) & 1023u))) * tile.tilesPerPixel + flip * offset;
#ifdef GABOR_WARP
  (*sums).between += weight * weight * gaborBetween(offset / tile.tilesPerPixel);
#endif
  (*sums).value += signedWeight * gaborReadTile(uv, tile.slice, steps);
#ifdef GABOR_BUMP
#ifdef GABOR_BRANCHES
  if ((*sums).relief <= 0.0) { return; }
#endif
  var slope = gaborReadTile(uv, tile.slice + 1.0, steps).xy;
#ifdef GABOR_WARP
  slope = gaborTurn(turn, slope);
#endif
  (*sums).slope += flip * signedWeight * slope;
#endif
}

fn gaborRoll(values: vec3f, by: f32) -> vec3f {
  return select(select(values.yzx, values.zxy, by < 1.5), values, by < 0.5);
}

fn gaborAddTile(layer: i32, point: GaborPoint, field: ptr<function, GaborField>) {
  let tile = gaborCache(layer);
  let cells = i32(tile.cellsPerAnchor);
  let base = vec2i(point.anchor.x * cells + point.anchor.y * (cells >> 1), point.anchor.y * cells);
  let seed = point.seed + u32(base.x) * GABOR_STRIDE_X + u32(base.y) * GABOR_STRIDE_Y;
  let skewed = vec2f(point.position.x + 0.5 * point.position.y, point.position.y) * (2.0 * tile.tilesPerPixel);
  let at = vec4f(skewed, log2(point.local.scale) * GABOR_SIZES_PER_OCTAVE, point.local.rotation * (GABOR_DIRECTIONS / GABOR_TAU));
  let node = floor(at);
  let within = at - node;
  let area = abs(point.steps.x * point.steps.w - point.steps.y * point.steps.z);
  let relief = clamp(2.0 - 2.0 * area / (tile.flatFrom * tile.flatFrom * point.local.scale * point.local.scale), 0.0, 1.0);
  var sums = GaborCopies(vec4f(0.0), vec2f(0.0), vec2f(0.0), relief);

  // The corners of the simplex around the point: step along each axis in turn, the farthest one first.
#ifdef GABOR_WARP
  let paired = vec4f(max(within.xz, within.yw), min(within.xz, within.yw));
  let middle = vec2f(min(paired.x, paired.y), max(paired.z, paired.w));
  let sorted = vec4f(max(paired.x, paired.y), max(middle.x, middle.y), min(middle.x, middle.y), min(paired.z, paired.w));
  var weights = sorted - vec4f(sorted.yzw, 0.0);
  var first = 1.0 - sorted.x;
  let least = GABOR_WARP_THRESHOLD * max(max(max(weights.x, weights.y), max(weights.z, weights.w)), first);
  weights = max(weights - least, vec4f(0.0));
  first = max(first - least, 0.0);
  let norm = select(inverseSqrt(dot(weights, weights) + first * first), 0.0, tile.slice < 0.0);
  for (var visited = 0; visited < 5; visited++) {
    let waiting = select(sign(weights), vec4f(0.0), first > 0.0);
    let next = waiting * (1.0 - min(vec4f(0.0, waiting.xyz) + vec4f(0.0, 0.0, waiting.xy) + vec4f(0.0, 0.0, 0.0, waiting.x), vec4f(1.0)));
    let corner = select(step(vec4f(dot(next, sorted)), within), vec4f(0.0), first > 0.0);
    gaborAddCopy(tile, point, seed, node + corner, within.xy - corner.xy, norm * (first + dot(next, weights)), &sums);
    first = 0.0;
    weights *= 1.0 - next;
    if (norm * (first + weights.x + weights.y + weights.z + weights.w) <= 0.0) { break; }
  }
#else
  let sorted = vec2f(max(within.x, within.y), min(within.x, within.y));
  var weights = vec3f(1.0, sorted) - vec3f(sorted, 0.0);
  weights = max(weights - GABOR_TILE_THRESHOLD * max(weights.x, max(weights.y, weights.z)), vec3f(0.0));
  weights = select(normalize(weights * sqrt(weights)), vec3f(0.0), tile.slice < 0.0);
  // Nodes come in three colours, and each fetch keeps to one. So it changes its node, which upsets the GPU's own
  // derivatives, only where it has no weight.
  let color = node.x + node.y - 3.0 * floor((node.x + node.y + 0.5) / 3.0);
  var across = vec3f(0.0, step(within.y, within.x), 1.0);
  var down = vec3f(0.0, 1.0 - across.y, 1.0);
  sums.between = gaborBetween(point.position.xy);
  weights = gaborRoll(weights, color);
  across = gaborRoll(across, color);
  down = gaborRoll(down, color);
  gaborAddCopy(tile, point, seed, node + vec4f(across.x, down.x, 0.0, 0.0), within.xy - vec2f(across.x, down.x), weights.x, &sums);
  gaborAddCopy(tile, point, seed, node + vec4f(across.y, down.y, 0.0, 0.0), within.xy - vec2f(across.y, down.y), weights.y, &sums);
  gaborAddCopy(tile, point, seed, node + vec4f(across.z, down.z, 0.0, 0.0), within.xy - vec2f(across.z, down.z), weights.z, &sums);
#endif
  // Interpolation loses variance between texels, which would show as pale noise with a grid in it. That is given back,
  // except where the tile is minified: there the loss is the filtering that is wanted.
  let lost = sums.between * clamp(2.0 - length(point.steps) * GABOR_ROOT_HALF / point.local.scale, 0.0, 1.0);
  (*field).value += tile.valueRange * sums.value * inverseSqrt((1.0 - lost.x * tile.variogram) * (1.0 - lost.y * tile.variogram));
  (*field).slope += tile.slopeRange * relief * sums.slope;
}
#endif
