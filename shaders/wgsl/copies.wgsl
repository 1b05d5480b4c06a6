// An endless plane of an asset's shapes. Around each node of a lattice lies a copy of the tile, shifted and perhaps
// mirrored. Of the pieces over a point, the one shows whose centre is nearest to its node. That holds for all of a
// piece alike, so copies meet along outlines. Three small fetches find it, and mostly one fetch draws it.
//   GABOR_SHAPE_DATA  a second fetch, of slopes, roughness and occlusion
// Lengths count in tiles.
#ifdef GABOR_SHAPES
var gaborShapes: texture_2d_array<f32>;
var gaborShapesSampler: sampler;
var gaborPieces: texture_2d_array<f32>;
var gaborPiecesSampler: sampler;

// The tile at a point, less its means.
struct GaborSample {
  color: vec4f, // and the height
  data: vec4f, // the slope along x and y, roughness, occlusion
  offset: vec2f, // to the centre of the piece
  softness: f32,
  footprint: f32, // in texels
};

// The seed of the lattice's node at the plane's anchor.
fn gaborAnchoredSeed(plane: GaborPlane, cells: vec2f) -> u32 {
  let perAnchor = vec3i(GABOR_TILES_PER_ANCHOR * vec3f(cells, 0.5 * cells.y));
  let node = vec2u(perAnchor.xy * plane.anchor + vec2i(perAnchor.z * plane.anchor.y, 0));
  return plane.seed + node.x * GABOR_STRIDE_X + node.y * GABOR_STRIDE_Y;
}

// Noise of unit variance that is slower than the tile.
fn gaborSlow(layer: i32, plane: GaborPlane) -> f32 {
  let cells = gaborLayout(layer).cells;
  let fade = gaborFade(GABOR_ROOT_HALF * length(plane.steps) * max(cells.x, cells.y));
  return fade * gaborLatticeNoise(plane.position * cells, gaborAnchoredSeed(plane, cells) + GABOR_STRIDE_LEVEL);
}

// A round footprint has a `level` of 0 or more, and needs no gradients, which make a fetch dearer.
fn gaborReadShapes(uv: vec2f, slice: f32, steps: vec4f, level: f32) -> vec4f {
  if (level >= 0.0) { return textureSampleLevel(gaborShapes, gaborShapesSampler, uv, i32(slice), level); }
  return textureSampleGrad(gaborShapes, gaborShapesSampler, uv, i32(slice), steps.xy, steps.zw);
}

fn gaborReadPiece(u: f32, v: f32, slice: f32, level: f32) -> vec2f {
  return textureSampleLevel(gaborPieces, gaborPiecesSampler, vec2f(u, v), i32(slice), level).xy;
}

fn gaborCopies(layer: i32, plane: GaborPlane) -> GaborSample {
  let lattice = gaborLayout(layer);
  let tile = gaborShapeTile(layer);
  let nodes = gaborTriangle(plane.position * lattice.cells, gaborAnchoredSeed(plane, lattice.cells));
  let turns = (nodes.bits >> vec3u(24u)) & vec3i(lattice.symmetries);
  let signX = 1.0 - 2.0 * vec3f((turns ^ (turns >> vec3u(2u))) & vec3i(1));
  let signY = 1.0 - vec3f((turns ^ (turns >> vec3u(1u))) & vec3i(2));
  let swap = vec3f(turns >> vec3u(3u));
  let us = signX * mix(plane.position.xxx, plane.position.yyy, swap) + floor(vec3f(nodes.bits & vec3i(4095)) * (lattice.shifts.x / 4096.0)) / lattice.shifts.x;
  let vs = signY * mix(plane.position.yyy, plane.position.xxx, swap) + floor(vec3f((nodes.bits >> vec3u(12u)) & vec3i(4095)) * (lattice.shifts.y / 4096.0)) / lattice.shifts.y;

  let footprint = GABOR_ROOT_HALF * length(plane.steps * tile.size.xyxy);
  let level = log2(max(1.0, 0.5 * footprint));
  let presence = clamp(nodes.shares / GABOR_LEAST_SHARE - 1.0, vec3f(0.0), vec3f(1.0));
  let heed = clamp(2.0 - 2.0 * footprint / GABOR_PIECES_UNTIL, 0.0, 1.0);
  // Pieces are looked up a little nearer to their nodes, so that they keep the gap or the shadow along their outer edge.
  let fromNodeX = nodes.across - 0.5 * nodes.down;
  let pieceUs = us - signX * mix(fromNodeX, nodes.down, swap) * (GABOR_RIM_TEXELS / tile.size.x);
  let pieceVs = vs - signY * mix(nodes.down, fromNodeX, swap) * (GABOR_RIM_TEXELS / tile.size.y);
  var first = vec2f(GABOR_ZERO);
  var second = first;
  var third = first;
  if (heed * presence.x > 0.0) { first = gaborReadPiece(pieceUs.x, pieceVs.x, tile.pieceSlice, level); }
  if (heed * presence.y > 0.0) { second = gaborReadPiece(pieceUs.y, pieceVs.y, tile.pieceSlice, level); }
  if (heed * presence.z > 0.0) { third = gaborReadPiece(pieceUs.z, pieceVs.z, tile.pieceSlice, level); }
  let ownX = signX * (vec3f(first.x, second.x, third.x) - GABOR_ZERO) * (heed * GABOR_OFFSET_RANGE * 255.0 / 127.0);
  let ownY = signY * (vec3f(first.y, second.y, third.y) - GABOR_ZERO) * (heed * GABOR_OFFSET_RANGE * 255.0 / 127.0);
  let offsetX = mix(ownX, ownY, swap);
  let offsetY = mix(ownY, ownX, swap);
  let x = fromNodeX + offsetX;
  let y = nodes.down + offsetY;
  let claims = presence * (GABOR_FULL_CLAIM - x * x - GABOR_ROW_SPACING_SQUARED * y * y);

  // Borders soften with the footprint, or they would shimmer. Weights whose squares sum to one keep the contrast there,
  // unless the copies' rows make them alike.
  let softness = min(GABOR_MOST_SOFTNESS, lattice.softness + GABOR_SOFTENING * max(0.0, footprint - 1.0));
  var weights = max(claims - max(0.0, max(claims.x, max(claims.y, claims.z)) - softness), vec3f(0.0));
  weights /= mix(length(weights), weights.x + weights.y + weights.z, lattice.isRegular);
  var found = GaborSample(vec4f(0.0), vec4f(0.0), vec2f(dot(weights, offsetX), dot(weights, offsetY)) / lattice.cells, softness, footprint);
  let means = gaborMeans(layer);
  let area = abs(plane.steps.x * plane.steps.w - plane.steps.y * plane.steps.z) * tile.size.x * tile.size.y;
  let roundLevel = select(-1.0, log2(max(1.0, footprint)), footprint * footprint <= 1.05 * area || footprint <= 0.7);
  for (var visited = 0; visited < 3; visited++) {
    let pick = select(select(vec3f(0.0, 0.0, 1.0), vec3f(0.0, 1.0, 0.0), weights.y > 0.0), vec3f(1.0, 0.0, 0.0), weights.x > 0.0);
    let weight = dot(pick, weights);
    weights *= 1.0 - pick;
    let signs = vec2f(dot(pick, signX), dot(pick, signY));
    let swapped = dot(pick, swap) > 0.5;
    let steps = signs.xyxy * (select(plane.steps, plane.steps.yxwz, swapped));
    let uv = vec2f(dot(pick, us), dot(pick, vs));
    found.color += weight * (gaborReadShapes(uv, tile.slice, steps, roundLevel) - vec4f(means.color, GABOR_ZERO));
#ifdef GABOR_SHAPE_DATA
    if (tile.hasData) {
      let data = gaborReadShapes(uv, tile.slice + 1.0, steps, roundLevel) - vec4f(vec2f(GABOR_ZERO), means.roughness, means.occlusion);
      let slope = signs * data.xy;
      found.data += weight * vec4f(select(slope, slope.yx, swapped), data.zw);
    }
#endif
#ifdef GABOR_SHAPE_EXTRAS
    gaborAddCopyExtras(layer, uv, steps, roundLevel, weight);
#endif
    if (weights.y + weights.z <= 0.0) { break; }
  }
  return found;
}
#endif
