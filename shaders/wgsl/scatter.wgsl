// The free layout. Around each node of a lattice lies a copy of the tile, shifted and perhaps mirrored. Of the pieces over
// a point, the one shows whose centre is nearest to its node. That holds for all of a piece alike, so copies meet along
// outlines. Three small fetches find it. Lengths count in tiles.
#ifdef GABOR_SCATTER
fn gaborChooseScattered(layer: i32, plane: GaborPlane, footprint: f32) -> GaborChoice {
  let lattice = gaborLayout(layer);
  let tile = gaborShapeTile(layer);
  let nodes = gaborTriangle(plane.position * lattice.cells, gaborAnchoredSeed(plane, lattice.cells));
  let turns = (nodes.bits >> vec3u(24u)) & vec3i(lattice.symmetries);
  let signX = 1.0 - 2.0 * vec3f((turns ^ (turns >> vec3u(2u))) & vec3i(1));
  let signY = 1.0 - vec3f((turns ^ (turns >> vec3u(1u))) & vec3i(2));
  let swap = vec3f(turns >> vec3u(3u));
  let us = signX * mix(plane.position.xxx, plane.position.yyy, swap) + floor(vec3f(nodes.bits & vec3i(4095)) * (lattice.shifts.x / 4096.0)) / lattice.shifts.x;
  let vs = signY * mix(plane.position.yyy, plane.position.xxx, swap) + floor(vec3f((nodes.bits >> vec3u(12u)) & vec3i(4095)) * (lattice.shifts.y / 4096.0)) / lattice.shifts.y;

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
  let gain = heed * GABOR_OFFSET_RANGE * 255.0 / 127.0;
  let ownX = signX * (vec3f(first.x, second.x, third.x) - GABOR_ZERO) * gain;
  let ownY = signY * (vec3f(first.y, second.y, third.y) - GABOR_ZERO) * gain;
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
  let offset = vec2f(dot(weights, offsetX), dot(weights, offsetY)) / lattice.cells;
  var reach = length(offset);
#if defined(GABOR_SHAPE_WARP) && defined(GABOR_FLOW)
  // Between two pieces the offset passes through zero. Read beside the point too, it leaves no hairline there.
  let strongest = select(select(vec3f(0.0, 0.0, 1.0), vec3f(0.0, 1.0, 0.0), weights.y >= weights.z), vec3f(1.0, 0.0, 0.0), weights.x >= max(weights.y, weights.z));
  let lookup = vec2f(dot(strongest, pieceUs), dot(strongest, pieceVs));
  let beside = (gaborReadPiece(lookup.x + GABOR_PROBE_TEXELS / tile.size.x, lookup.y, tile.pieceSlice, level) - GABOR_ZERO) / lattice.cells;
  let below = (gaborReadPiece(lookup.x, lookup.y + GABOR_PROBE_TEXELS / tile.size.y, tile.pieceSlice, level) - GABOR_ZERO) / lattice.cells;
  if (lattice.flows) { reach = max(reach, gain * max(length(beside), length(below))); }
#endif
  return GaborChoice(us, vs, weights, signX, signY, swap, offset, reach * sqrt(lattice.cells.x * lattice.cells.y), softness, 0.0);
}
#endif
