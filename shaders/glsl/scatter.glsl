// The free layout. Around each node of a lattice lies a copy of the tile, shifted and perhaps mirrored. Of the pieces over
// a point, the one shows whose centre is nearest to its node. That holds for all of a piece alike, so copies meet along
// outlines. Three small fetches find it. Lengths count in tiles.
#ifdef GABOR_SCATTER
GaborChoice gaborChooseScattered(int layer, GaborPlane plane, float footprint) {
  GaborLayout lattice = gaborLayout(layer);
  GaborShapeTile tile = gaborShapeTile(layer);
  GaborTriangle nodes = gaborTriangle(plane.position * lattice.cells, gaborAnchoredSeed(plane, lattice.cells));
  ivec3 turns = (nodes.bits >> 24) & lattice.symmetries;
  vec3 signX = 1.0 - 2.0 * vec3((turns ^ (turns >> 2)) & 1);
  vec3 signY = 1.0 - vec3((turns ^ (turns >> 1)) & 2);
  vec3 swap = vec3(turns >> 3);
  vec3 us = signX * mix(plane.position.xxx, plane.position.yyy, swap) + floor(vec3(nodes.bits & 4095) * (lattice.shifts.x / 4096.0)) / lattice.shifts.x;
  vec3 vs = signY * mix(plane.position.yyy, plane.position.xxx, swap) + floor(vec3((nodes.bits >> 12) & 4095) * (lattice.shifts.y / 4096.0)) / lattice.shifts.y;

  float level = log2(max(1.0, 0.5 * footprint));
  vec3 presence = clamp(nodes.shares / GABOR_LEAST_SHARE - 1.0, 0.0, 1.0);
  float heed = clamp(2.0 - 2.0 * footprint / GABOR_PIECES_UNTIL, 0.0, 1.0);
  // Pieces are looked up a little nearer to their nodes, so that they keep the gap or the shadow along their outer edge.
  vec3 fromNodeX = nodes.across - 0.5 * nodes.down;
  vec3 pieceUs = us - signX * mix(fromNodeX, nodes.down, swap) * (GABOR_RIM_TEXELS / tile.size.x);
  vec3 pieceVs = vs - signY * mix(nodes.down, fromNodeX, swap) * (GABOR_RIM_TEXELS / tile.size.y);
  vec2 first = vec2(GABOR_ZERO);
  vec2 second = first;
  vec2 third = first;
  if (heed * presence.x > 0.0) first = gaborReadPiece(pieceUs.x, pieceVs.x, tile.pieceSlice, level);
  if (heed * presence.y > 0.0) second = gaborReadPiece(pieceUs.y, pieceVs.y, tile.pieceSlice, level);
  if (heed * presence.z > 0.0) third = gaborReadPiece(pieceUs.z, pieceVs.z, tile.pieceSlice, level);
  float gain = heed * GABOR_OFFSET_RANGE * 255.0 / 127.0;
  vec3 ownX = signX * (vec3(first.x, second.x, third.x) - GABOR_ZERO) * gain;
  vec3 ownY = signY * (vec3(first.y, second.y, third.y) - GABOR_ZERO) * gain;
  vec3 offsetX = mix(ownX, ownY, swap);
  vec3 offsetY = mix(ownY, ownX, swap);
  vec3 x = fromNodeX + offsetX;
  vec3 y = nodes.down + offsetY;
  vec3 claims = presence * (GABOR_FULL_CLAIM - x * x - GABOR_ROW_SPACING_SQUARED * y * y);

  // Borders soften with the footprint, or they would shimmer. Weights whose squares sum to one keep the contrast there,
  // unless the copies' rows make them alike.
  float softness = min(GABOR_MOST_SOFTNESS, lattice.softness + GABOR_SOFTENING * max(0.0, footprint - 1.0));
  vec3 weights = max(claims - max(0.0, max(claims.x, max(claims.y, claims.z)) - softness), 0.0);
  weights /= mix(length(weights), weights.x + weights.y + weights.z, lattice.isRegular);
  vec2 offset = vec2(dot(weights, offsetX), dot(weights, offsetY)) / lattice.cells;
  float reach = length(offset);
#if defined(GABOR_SHAPE_WARP) && defined(GABOR_FLOW)
  // Between two pieces the offset passes through zero. Read beside the point too, it leaves no hairline there.
  vec3 strongest = weights.x >= max(weights.y, weights.z) ? vec3(1.0, 0.0, 0.0) : weights.y >= weights.z ? vec3(0.0, 1.0, 0.0) : vec3(0.0, 0.0, 1.0);
  vec2 lookup = vec2(dot(strongest, pieceUs), dot(strongest, pieceVs));
  vec2 beside = (gaborReadPiece(lookup.x + GABOR_PROBE_TEXELS / tile.size.x, lookup.y, tile.pieceSlice, level) - GABOR_ZERO) / lattice.cells;
  vec2 below = (gaborReadPiece(lookup.x, lookup.y + GABOR_PROBE_TEXELS / tile.size.y, tile.pieceSlice, level) - GABOR_ZERO) / lattice.cells;
  if (lattice.flows) reach = max(reach, gain * max(length(beside), length(below)));
#endif
  return GaborChoice(us, vs, weights, signX, signY, swap, offset, reach * sqrt(lattice.cells.x * lattice.cells.y), softness, 0.0);
}
#endif
