// Cached mode: copies of one tile, one around each node of a triangular lattice, each shifted by whole texels and
// perhaps negated or turned half round, blended with weights whose squares sum to one.
// One to three fetches, under two on average; twice that with GABOR_BUMP.
#ifdef GABOR_TILE
var gaborTiles: texture_2d_array<f32>;
var gaborTilesSampler: sampler;

// `offset` and `steps` count in tiles.
fn gaborAddCopy(layer: i32, node: u32, weight: f32, offset: vec2f, steps: vec4f, sums: ptr<function, GaborField>) {
  if (weight > 0.0) {
    let bits = gaborHash(node);
    let flip = select(1.0, -1.0, (bits & 1048576u) != 0u);
    let signedWeight = select(weight, -weight, (bits & 2097152u) != 0u);
    let tile = gaborSlot(layer + GABOR_TILE_PLACE);
    let uv = vec2f(vec2i(i32(bits & 1023u), i32((bits >> 10u) & 1023u))) * tile.y + flip * offset;
    (*sums).value += signedWeight * (textureSampleGrad(gaborTiles, gaborTilesSampler, uv, i32(tile.x), steps.xy, steps.zw) - 128.0 / 255.0);
#ifdef GABOR_BUMP
    (*sums).slope += flip * signedWeight * (textureSampleGrad(gaborTiles, gaborTilesSampler, uv, i32(tile.x) + 1, steps.xy, steps.zw).xy - 128.0 / 255.0);
#endif
  }
}

fn gaborAddTile(layer: i32, point: GaborPoint, field: ptr<function, GaborField>) {
  let tile = gaborSlot(layer + GABOR_TILE_PLACE); // first array layer or −1, tiles per pixel, cells per anchor
  let skewed = vec2f(point.position.x - 0.5 * point.position.y, point.position.y) * (2.0 * tile.y);
  let corner = floor(skewed);
  let within = skewed - corner;
  let beyond = within.x + within.y - 1.0;
  let far = select(0.0, 1.0, beyond > 0.0);
  var weights = max(vec3f(abs(beyond), mix(within, 1.0 - within.yx, far)) - GABOR_TILE_THRESHOLD, vec3f(0.0));
  weights = select(normalize(weights * sqrt(weights)), vec3f(0.0), tile.x < 0.0);

  let cells = i32(tile.z);
  let base = vec2i(corner) + vec2i(point.anchor.x * cells - point.anchor.y * (cells >> 1), point.anchor.y * cells);
  let node = point.seed + u32(base.x) * GABOR_STRIDE_X + u32(base.y) * GABOR_STRIDE_Y;
  var offset = vec2f(0.5 * within.x + 0.25 * within.y, 0.5 * within.y);
  var across = vec2f(0.5, 0.0);
  var down = vec2f(0.25, 0.5);
  var steps = point.steps * tile.y;
#ifdef GABOR_VARY
  // Each copy turns and grows about its own node, so nothing is dragged along.
  let back = vec2f(cos(point.local.rotation), -sin(point.local.rotation)) / point.local.scale;
  offset = gaborTurn(back, offset);
  across = gaborTurn(back, across);
  down = gaborTurn(back, down);
  steps = vec4f(gaborTurn(back, steps.xy), gaborTurn(back, steps.zw));
#endif
  var sums = GaborField(vec4f(0.0), vec2f(0.0));
  gaborAddCopy(layer, node + u32(far) * GABOR_STRIDE_X + u32(far) * GABOR_STRIDE_Y, weights.x, offset - far * (across + down), steps, &sums);
  gaborAddCopy(layer, node + GABOR_STRIDE_X, weights.y, offset - across, steps, &sums);
  gaborAddCopy(layer, node + GABOR_STRIDE_Y, weights.z, offset - down, steps, &sums);
#ifdef GABOR_VARY
  sums.slope = gaborTurn(vec2f(back.x, -back.y), sums.slope);
#endif
  let sizes = gaborSlot(layer + GABOR_SIZES);
  (*field).value += sizes.z * sums.value;
  (*field).slope += sizes.w * sums.slope;
}
#endif
