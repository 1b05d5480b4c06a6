// The free layout. Around each node of a lattice lies a copy of the tile, shifted and perhaps mirrored. Of the pieces over
// a point, the one shows whose centre is nearest to its node. That holds for all of a piece alike, so copies meet along
// outlines. Three small fetches find it. Lengths count in tiles.
#ifdef GABOR_SCATTER
// Where a point lies in the copy around a node. Twelve of the node's bits choose each shift.
vec2 gaborInCopy(GaborLayout lattice, vec2 position, uint bits, uint turn) {
  vec2 shift = floor(vec2(uvec2(bits) & uvec2(0xfffu, 0xfff000u)) * lattice.shiftsPerBit) * lattice.shiftStep;
  return gaborSigns(turn).xy * gaborTransposed(position, turn) + shift;
}

// Pieces are looked up a little nearer to their nodes, so that they keep the gap or the shadow along their outer edge.
vec2 gaborPieceLookup(GaborShapeTile tile, vec2 uv, vec2 fromNode, uint turn) {
  return uv - gaborSigns(turn).xy * gaborTransposed(fromNode, turn) * tile.rim;
}

// From the point to the centre of the piece that a copy has there, in cells.
vec2 gaborToCentre(GaborStoredPieces pieces, vec2 lookup, uint turn, float footprint, float gain) {
  return gaborTransposed(gaborSigns(turn).xy * (gaborReadPiece(pieces, lookup, footprint) * gain - GABOR_ZERO * gain), turn);
}

GaborChoice gaborChooseScattered(int layer, GaborPlane plane, float footprint) {
  GaborLayout lattice = gaborLayout(layer);
  GaborShapeTile tile = gaborShapeTile(layer);
  GaborStoredPieces pieces = gaborStoredPieces(layer);
  GaborTriangle nodes = gaborTriangle(plane.position * lattice.cells, gaborLatticeSeed(layer, plane));
  uvec3 turns = (nodes.bits >> uvec3(24u)) & uvec3(uint(lattice.symmetries));
  vec3 presence = clamp(nodes.shares / GABOR_LEAST_SHARE - 1.0, vec3(0.0), vec3(1.0));
  vec3 across = nodes.across - 0.5 * nodes.down;
  float gain = clamp(2.0 - 2.0 * footprint / GABOR_PIECES_UNTIL, 0.0, 1.0) * (GABOR_OFFSET_RANGE * 255.0 / 127.0);
  vec3 us;
  vec3 vs;
  // From each node to the centre of its piece.
  vec3 x = across;
  vec3 y = nodes.down;
  for (int node = 0; node < 3; node++) {
    vec2 uv = gaborInCopy(lattice, plane.position, nodes.bits[node], turns[node]);
    us[node] = uv.x;
    vs[node] = uv.y;
    if (gain * presence[node] > 0.0) {
      vec2 offset = gaborToCentre(pieces, gaborPieceLookup(tile, uv, vec2(across[node], nodes.down[node]), turns[node]), turns[node], footprint, gain);
      x[node] += offset.x;
      y[node] += offset.y;
    }
  }
  vec3 claims = presence * (GABOR_FULL_CLAIM - x * x - GABOR_ROW_SPACING_SQUARED * y * y);

  // Borders soften with the footprint, or they would shimmer. Weights whose squares sum to one keep the contrast there,
  // unless the copies' rows make them alike.
  float softness = min(GABOR_MOST_SOFTNESS, lattice.softness + GABOR_SOFTENING * max(0.0, footprint - 1.0));
  vec3 weights = clamp(claims - max(0.0, max(claims.x, max(claims.y, claims.z)) - softness), vec3(0.0), vec3(1.0));
  weights /= mix(length(weights), weights.x + weights.y + weights.z, lattice.isRegular);
  vec2 offset = vec2(dot(weights, x - across), dot(weights, y - nodes.down)) * lattice.cellSize;
  float reach = length(offset);
#if defined(GABOR_SHAPE_WARP) && defined(GABOR_FLOW)
  // Between two pieces the offset passes through zero. Read beside the point too, it leaves no hairline there.
  int strongest = weights.x >= max(weights.y, weights.z) ? 0 : weights.y >= weights.z ? 1 : 2;
  vec2 lookup = gaborPieceLookup(tile, vec2(us[strongest], vs[strongest]), vec2(across[strongest], nodes.down[strongest]), turns[strongest]);
  vec2 beside = gaborToCentre(pieces, lookup + vec2(GABOR_PROBE_TEXELS / tile.size.x, 0.0), 0u, footprint, gain) * lattice.cellSize;
  vec2 below = gaborToCentre(pieces, lookup + vec2(0.0, GABOR_PROBE_TEXELS / tile.size.y), 0u, footprint, gain) * lattice.cellSize;
  if (lattice.flows) reach = max(reach, max(length(beside), length(below)));
#endif
  return GaborChoice(us, vs, weights, turns, offset, reach / sqrt(lattice.cellSize.x * lattice.cellSize.y), softness, 0.0);
}
#endif
