// Cached mode: copies of one tile, one around each node of a triangular lattice, each shifted by whole texels and
// perhaps negated or turned half round, blended with weights whose squares sum to one.
// One to three fetches, under two on average; twice that with GABOR_BUMP.
#ifdef GABOR_TILE
uniform highp sampler2DArray gaborTiles;

// `offset` and `steps` count in tiles.
void gaborAddCopy(int layer, uint node, float weight, vec2 offset, vec4 steps, inout GaborField sums) {
  if (weight > 0.0) {
    uint bits = gaborHash(node);
    float flip = (bits & 1048576u) != 0u ? -1.0 : 1.0;
    float signedWeight = (bits & 2097152u) != 0u ? -weight : weight;
    vec4 tile = gaborSlot(layer + GABOR_TILE_PLACE);
    vec2 uv = vec2(int(bits & 1023u), int((bits >> 10u) & 1023u)) * tile.y + flip * offset;
    sums.value += signedWeight * (textureGrad(gaborTiles, vec3(uv, tile.x), steps.xy, steps.zw) - 128.0 / 255.0);
#ifdef GABOR_BUMP
    sums.slope += flip * signedWeight * (textureGrad(gaborTiles, vec3(uv, tile.x + 1.0), steps.xy, steps.zw).xy - 128.0 / 255.0);
#endif
  }
}

void gaborAddTile(int layer, GaborPoint point, inout GaborField field) {
  vec4 tile = gaborSlot(layer + GABOR_TILE_PLACE); // first array layer or −1, tiles per pixel, cells per anchor
  vec2 skewed = vec2(point.position.x - 0.5 * point.position.y, point.position.y) * (2.0 * tile.y);
  vec2 corner = floor(skewed);
  vec2 within = skewed - corner;
  float beyond = within.x + within.y - 1.0;
  float far = beyond > 0.0 ? 1.0 : 0.0;
  vec3 weights = max(vec3(abs(beyond), mix(within, 1.0 - within.yx, far)) - GABOR_TILE_THRESHOLD, 0.0);
  weights = tile.x < 0.0 ? vec3(0.0) : normalize(weights * sqrt(weights));

  int cells = int(tile.z);
  ivec2 base = ivec2(corner) + ivec2(point.anchor.x * cells - point.anchor.y * (cells >> 1), point.anchor.y * cells);
  uint node = point.seed + uint(base.x) * GABOR_STRIDE_X + uint(base.y) * GABOR_STRIDE_Y;
  vec2 offset = vec2(0.5 * within.x + 0.25 * within.y, 0.5 * within.y);
  vec2 across = vec2(0.5, 0.0);
  vec2 down = vec2(0.25, 0.5);
  vec4 steps = point.steps * tile.y;
#ifdef GABOR_VARY
  // Each copy turns and grows about its own node, so nothing is dragged along.
  vec2 back = vec2(cos(point.local.rotation), -sin(point.local.rotation)) / point.local.scale;
  offset = gaborTurn(back, offset);
  across = gaborTurn(back, across);
  down = gaborTurn(back, down);
  steps = vec4(gaborTurn(back, steps.xy), gaborTurn(back, steps.zw));
#endif
  GaborField sums = GaborField(vec4(0.0), vec2(0.0));
  gaborAddCopy(layer, node + uint(far) * GABOR_STRIDE_X + uint(far) * GABOR_STRIDE_Y, weights.x, offset - far * (across + down), steps, sums);
  gaborAddCopy(layer, node + GABOR_STRIDE_X, weights.y, offset - across, steps, sums);
  gaborAddCopy(layer, node + GABOR_STRIDE_Y, weights.z, offset - down, steps, sums);
#ifdef GABOR_VARY
  sums.slope = gaborTurn(vec2(back.x, -back.y), sums.slope);
#endif
  vec4 sizes = gaborSlot(layer + GABOR_SIZES);
  field.value += sizes.z * sums.value;
  field.slope += sizes.w * sums.slope;
}
#endif
