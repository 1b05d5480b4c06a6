// Draws noise from a precomputed tile (`mode: "cached"`). Each lattice node has a copy of one tile, shifted by whole
// texels and possibly negated or rotated by 180°. The copies are blended with weights whose squares sum to one. The
// basic cost is three fetches.
//   GABOR_BUMP      slopes are fetched too, which doubles the fetches
//   GABOR_BRANCHES  neighbouring pixels may be on other planes or layers, so fetches need explicit gradients. Those are
//                   slower, but copies without weight are skipped, which leaves fewer than two fetches on average
//   GABOR_WARP      implies GABOR_BRANCHES; scale and rotation become lattice axes, so that no copy is distorted
#ifdef GABOR_TILE
uniform highp sampler2DArray gaborTiles;

struct GaborCopies {
  vec4 value;
  vec2 slope;
  vec2 between; // t (1 − t) of the bilinear fractions t, which measures the variance lost to interpolation
  float relief; // the gain of the slopes, which fades to zero where filtering has flattened them
};

vec4 gaborReadTile(vec2 uv, float slice, vec4 steps) {
#ifdef GABOR_BRANCHES
  return textureGrad(gaborTiles, vec3(uv, slice), steps.xy, steps.zw) - GABOR_ZERO;
#else
  return texture(gaborTiles, vec3(uv, slice)) - GABOR_ZERO;
#endif
}

vec2 gaborBetween(vec2 texel) {
  vec2 fraction = fract(texel + 0.5);
  return fraction - fraction * fraction;
}

// Adds one copy of the tile to `sums`. `node` is the copy's lattice node, `within` is the point's offset from that
// node, and `seed` is the random seed of the node at the lattice's origin.
void gaborAddCopy(GaborCache tile, GaborPoint point, uint seed, vec4 node, vec2 within, float weight, inout GaborCopies sums) {
#ifdef GABOR_BRANCHES
  if (weight <= 0.0) return;
#endif
  uint bits = seed + uint(int(node.x)) * GABOR_STRIDE_X + uint(int(node.y)) * GABOR_STRIDE_Y;
  vec2 offset = vec2(0.5 * within.x - 0.25 * within.y, 0.5 * within.y);
  vec4 steps = point.steps * tile.tilesPerPixel;
#ifdef GABOR_WARP
  bits += uint(int(node.z)) * GABOR_STRIDE_LEVEL + (uint(int(node.w)) & (uint(GABOR_DIRECTIONS) - 1u)) * GABOR_STRIDE_Z;
  vec2 turn = vec2(exp2(-node.z / GABOR_SIZES_PER_OCTAVE), 0.0);
#ifdef GABOR_VARY_ROTATION
  float angle = GABOR_TAU * (fract(node.w / GABOR_DIRECTIONS + 0.5) - 0.5);
  turn = turn.x * vec2(cos(angle), sin(angle));
#endif
  vec2 back = vec2(turn.x, -turn.y);
  offset = gaborTurn(back, offset);
  steps = vec4(gaborTurn(back, steps.xy), gaborTurn(back, steps.zw));
#endif
  bits = gaborHash(bits);
  float flip = (bits & 1048576u) != 0u ? -1.0 : 1.0;
  float signedWeight = (bits & 2097152u) != 0u ? -weight : weight;
  vec2 uv = vec2(int(bits & 1023u), int((bits >> 10u) & 1023u)) * tile.tilesPerPixel + flip * offset;
#ifdef GABOR_WARP
  sums.between += weight * weight * gaborBetween(offset / tile.tilesPerPixel);
#endif
  sums.value += signedWeight * gaborReadTile(uv, tile.slice, steps);
#ifdef GABOR_BUMP
#ifdef GABOR_BRANCHES
  if (sums.relief <= 0.0) return;
#endif
  vec2 slope = gaborReadTile(uv, tile.slice + 1.0, steps).xy;
#ifdef GABOR_WARP
  slope = gaborTurn(turn, slope);
#endif
  sums.slope += flip * signedWeight * slope;
#endif
}

vec3 gaborRoll(vec3 values, float by) {
  return by < 0.5 ? values : by < 1.5 ? values.zxy : values.yzx;
}

void gaborAddTile(int layer, GaborPoint point, inout GaborField field) {
  GaborCache tile = gaborCache(layer);
  int cells = int(tile.cellsPerAnchor);
  ivec2 base = ivec2(point.anchor.x * cells + point.anchor.y * (cells >> 1), point.anchor.y * cells);
  uint seed = point.seed + uint(base.x) * GABOR_STRIDE_X + uint(base.y) * GABOR_STRIDE_Y;
  vec2 skewed = vec2(point.position.x + 0.5 * point.position.y, point.position.y) * (2.0 * tile.tilesPerPixel);
  vec4 at = vec4(skewed, log2(point.local.scale) * GABOR_SIZES_PER_OCTAVE, point.local.rotation * (GABOR_DIRECTIONS / GABOR_TAU));
  vec4 node = floor(at);
  vec4 within = at - node;
  float area = abs(point.steps.x * point.steps.w - point.steps.y * point.steps.z);
  float relief = clamp(2.0 - 2.0 * area / (tile.flatFrom * tile.flatFrom * point.local.scale * point.local.scale), 0.0, 1.0);
  GaborCopies sums = GaborCopies(vec4(0.0), vec2(0.0), vec2(0.0), relief);

  // Find the corners of the simplex around the point by stepping along each axis, the largest fraction first.
#ifdef GABOR_WARP
  vec4 paired = vec4(max(within.xz, within.yw), min(within.xz, within.yw));
  vec2 middle = vec2(min(paired.x, paired.y), max(paired.z, paired.w));
  vec4 sorted = vec4(max(paired.x, paired.y), max(middle.x, middle.y), min(middle.x, middle.y), min(paired.z, paired.w));
  vec4 weights = sorted - vec4(sorted.yzw, 0.0);
  float first = 1.0 - sorted.x;
  float least = GABOR_WARP_THRESHOLD * max(max(max(weights.x, weights.y), max(weights.z, weights.w)), first);
  weights = max(weights - least, 0.0);
  first = max(first - least, 0.0);
  float norm = tile.slice < 0.0 ? 0.0 : inversesqrt(dot(weights, weights) + first * first);
  for (int visited = 0; visited < 5; visited++) {
    vec4 waiting = first > 0.0 ? vec4(0.0) : sign(weights);
    vec4 next = waiting * (1.0 - min(vec4(0.0, waiting.xyz) + vec4(0.0, 0.0, waiting.xy) + vec4(0.0, 0.0, 0.0, waiting.x), 1.0));
    vec4 corner = first > 0.0 ? vec4(0.0) : step(vec4(dot(next, sorted)), within);
    gaborAddCopy(tile, point, seed, node + corner, within.xy - corner.xy, norm * (first + dot(next, weights)), sums);
    first = 0.0;
    weights *= 1.0 - next;
    if (norm * (first + weights.x + weights.y + weights.z + weights.w) <= 0.0) break;
  }
#else
  vec2 sorted = vec2(max(within.x, within.y), min(within.x, within.y));
  vec3 weights = vec3(1.0, sorted) - vec3(sorted, 0.0);
  weights = max(weights - GABOR_TILE_THRESHOLD * max(weights.x, max(weights.y, weights.z)), 0.0);
  weights = tile.slice < 0.0 ? vec3(0.0) : normalize(weights * sqrt(weights));
  // The lattice's nodes are three-coloured, as in graph colouring, and each of the three fetches always reads nodes of
  // one colour. Switching to another node breaks a fetch's implicit derivatives, and this way a fetch switches only
  // where its weight is zero.
  float color = node.x + node.y - 3.0 * floor((node.x + node.y + 0.5) / 3.0);
  vec3 across = vec3(0.0, step(within.y, within.x), 1.0);
  vec3 down = vec3(0.0, 1.0 - across.y, 1.0);
  sums.between = gaborBetween(point.position.xy);
  weights = gaborRoll(weights, color);
  across = gaborRoll(across, color);
  down = gaborRoll(down, color);
  gaborAddCopy(tile, point, seed, node + vec4(across.x, down.x, 0.0, 0.0), within.xy - vec2(across.x, down.x), weights.x, sums);
  gaborAddCopy(tile, point, seed, node + vec4(across.y, down.y, 0.0, 0.0), within.xy - vec2(across.y, down.y), weights.y, sums);
  gaborAddCopy(tile, point, seed, node + vec4(across.z, down.z, 0.0, 0.0), within.xy - vec2(across.z, down.z), weights.z, sums);
#endif
  // Restore the variance that bilinear interpolation loses between texels, which would show as a grid of low contrast.
  // Under minification the loss is the intended filtering, so the correction fades out.
  vec2 lost = sums.between * clamp(2.0 - length(point.steps) * GABOR_ROOT_HALF / point.local.scale, 0.0, 1.0);
  field.value += tile.valueRange * sums.value * inversesqrt((1.0 - lost.x * tile.variogram) * (1.0 - lost.y * tile.variogram));
  field.slope += tile.slopeRange * relief * sums.slope;
}
#endif
