// The free layout. Around each node of a lattice lies a copy of the tile, shifted and perhaps mirrored. Of the pieces over
// a point, the one shows whose centre is nearest to its node. That holds for all of a piece alike, so copies meet along
// outlines. Three small fetches find it. Lengths count in tiles.
#ifdef GABOR_SCATTER
// Pieces are looked up a little nearer to their nodes, so that they keep the gap or the shadow along their outer edge.
vec2 gaborPieceLookup(GaborShapeTile tile, vec2 uv, vec2 fromNode, uint turn) {
  return uv - gaborSigns(turn).xy * gaborTransposed(fromNode, turn) * tile.rim;
}

// From the point to the centre of the piece that a copy has there, in cells.
vec2 gaborToCentre(GaborStoredPieces pieces, vec2 lookup, uint turn, float footprint, float gain) {
  return gaborTransposed(gaborSigns(turn).xy * (gaborReadPiece(pieces, lookup, footprint) * gain - GABOR_ZERO * gain), turn);
}

// The copy around one node. Returns the point in the tile, and the way from the node to the centre of the piece there.
// Twelve of the node's bits choose each shift. The piece is read only if it counts.
vec4 gaborCopyAt(GaborLayout lattice, GaborShapeTile tile, GaborStoredPieces pieces, vec2 position, int bits, uint turn, vec2 fromNode, float footprint, float gain, float presence) {
  vec2 shift = floor(vec2(ivec2(bits) & ivec2(0xfff, 0xfff000)) * lattice.shiftsPerBit) * lattice.shiftStep;
  vec2 uv = gaborSigns(turn).xy * gaborTransposed(position, turn) + shift;
  vec2 toCentre = fromNode;
  if (gain * presence > 0.0) toCentre += gaborToCentre(pieces, gaborPieceLookup(tile, uv, fromNode, turn), turn, footprint, gain);
  return vec4(uv, toCentre);
}

GaborChoice gaborChooseScattered(int layer, GaborPlane plane, float footprint) {
  GaborLayout lattice = gaborLayout(layer);
  GaborShapeTile tile = gaborShapeTile(layer);
  GaborStoredPieces pieces = gaborStoredPieces(layer);
  GaborTriangle nodes = gaborTriangle(plane.position * lattice.cells, gaborLatticeSeed(layer, plane));
  uvec3 turns = (uvec3(nodes.bits) >> uvec3(24u)) & uvec3(uint(lattice.symmetries));
  vec3 presence = clamp(nodes.shares / GABOR_LEAST_SHARE - 1.0, vec3(0.0), vec3(1.0));
  vec3 across = nodes.across - 0.5 * nodes.down;
  float gain = clamp(2.0 - 2.0 * footprint / GABOR_PIECES_UNTIL, 0.0, 1.0) * (GABOR_OFFSET_RANGE * 255.0 / 127.0);
  vec4 first = gaborCopyAt(lattice, tile, pieces, plane.position, nodes.bits.x, turns.x, vec2(across.x, nodes.down.x), footprint, gain, presence.x);
  vec4 second = gaborCopyAt(lattice, tile, pieces, plane.position, nodes.bits.y, turns.y, vec2(across.y, nodes.down.y), footprint, gain, presence.y);
  vec4 third = gaborCopyAt(lattice, tile, pieces, plane.position, nodes.bits.z, turns.z, vec2(across.z, nodes.down.z), footprint, gain, presence.z);
  vec3 us = vec3(first.x, second.x, third.x);
  vec3 vs = vec3(first.y, second.y, third.y);
  vec3 x = vec3(first.z, second.z, third.z);
  vec3 y = vec3(first.w, second.w, third.w);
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
  GaborPick strongest = GaborPick(weights.x >= max(weights.y, weights.z), weights.y >= weights.z, 1.0, true);
  vec2 fromNode = vec2(gaborPicked(strongest, across), gaborPicked(strongest, nodes.down));
  vec2 lookup = gaborPieceLookup(tile, vec2(gaborPicked(strongest, us), gaborPicked(strongest, vs)), fromNode, turns[gaborIndexOf(strongest)]);
  vec2 beside = gaborToCentre(pieces, lookup + vec2(GABOR_PROBE_TEXELS / tile.size.x, 0.0), 0u, footprint, gain) * lattice.cellSize;
  vec2 below = gaborToCentre(pieces, lookup + vec2(0.0, GABOR_PROBE_TEXELS / tile.size.y), 0u, footprint, gain) * lattice.cellSize;
  if (lattice.flows) reach = max(reach, max(length(beside), length(below)));
#endif
  return GaborChoice(us, vs, weights, turns, offset, reach / sqrt(lattice.cellSize.x * lattice.cellSize.y), softness, 0.0);
}
#endif
