// The free layout. Around each node of a lattice lies a copy of the tile, shifted and perhaps mirrored. Of the pieces over
// a point, the one shows whose centre is nearest to its node. That holds for all of a piece alike, so copies meet along
// outlines. Three small fetches find it. Lengths count in tiles.
//   GABOR_LOW  copies do not blend where they meet, and pieces keep no rim
#ifdef GABOR_SCATTER
// Pieces are looked up a little nearer to their nodes, so that they keep the gap or the shadow along their outer edge.
vec2 gaborPieceLookup(GaborStoredPieces pieces, vec2 uv, vec2 fromNode, uint turn) {
#ifdef GABOR_LOW
  return uv;
#else
  return uv - gaborSigns(turn).xy * gaborTransposed(fromNode, turn) * pieces.rim;
#endif
}

// From the point to the centre of the piece that a copy has there. A `gain` turns it into cells.
vec2 gaborToCentre(GaborStoredPieces pieces, vec2 lookup, uint turn, float level) {
  return gaborTransposed(gaborSigns(turn).xy * (gaborReadPiece(pieces, lookup, level) - GABOR_ZERO), turn);
}

// The point in the tile, for the copy around a node. Twelve of the node's bits choose each shift.
vec2 gaborInCopy(GaborLayout lattice, vec2 position, int bits, uint turn) {
  vec2 shift = floor(vec2(ivec2(bits) & ivec2(0xfff, 0xfff000)) * lattice.shiftsPerBit) * lattice.shiftStep;
  return gaborSigns(turn).xy * gaborTransposed(position, turn) + shift;
}

// Returns the way to the centre of a copy's piece, and its claim. The piece is read only if the node's `share` counts.
vec3 gaborClaim(GaborStoredPieces pieces, vec2 uv, uint turn, vec2 fromNode, float level, float gain, float share) {
  float presence = clamp(share / GABOR_LEAST_SHARE - 1.0, 0.0, 1.0);
  vec2 offset = vec2(0.0);
  if (gain > 0.0 && presence > 0.0) offset = gaborToCentre(pieces, gaborPieceLookup(pieces, uv, fromNode, turn), turn, level);
  vec2 way = fromNode + gain * offset;
  return vec3(offset, presence * (GABOR_FULL_CLAIM - way.x * way.x - GABOR_ROW_SPACING_SQUARED * way.y * way.y));
}

GaborChoice gaborChooseScattered(int layer, GaborPlane plane, float footprint, bool isAlone) {
  GaborLayout lattice = gaborLayout(layer);
  GaborStoredPieces pieces = gaborStoredPieces(layer);
  GaborTriangle nodes = gaborTriangle(plane.position * lattice.cells, gaborLatticeSeed(layer, plane));
  uvec3 turns = (uvec3(nodes.bits) >> uvec3(24u)) & uvec3(uint(lattice.symmetries));
  vec3 across = nodes.across - 0.5 * nodes.down;
  float level = log2(footprint) + pieces.levelShift;
  float gain = clamp(2.0 - 2.0 * footprint / GABOR_PIECES_UNTIL, 0.0, 1.0) * (GABOR_OFFSET_RANGE * 255.0 / 127.0);
  mat3 found;
  vec2 first = gaborInCopy(lattice, plane.position, nodes.bits.x, turns.x);
  found[0] = gaborClaim(pieces, first, turns.x, vec2(across.x, nodes.down.x), level, gain, nodes.shares.x);
  vec2 second = gaborInCopy(lattice, plane.position, nodes.bits.y, turns.y);
  found[1] = gaborClaim(pieces, second, turns.y, vec2(across.y, nodes.down.y), level, gain, nodes.shares.y);
  vec2 third = gaborInCopy(lattice, plane.position, nodes.bits.z, turns.z);
  found[2] = gaborClaim(pieces, third, turns.z, vec2(across.z, nodes.down.z), level, gain, nodes.shares.z);
  vec3 us = vec3(first.x, second.x, third.x);
  vec3 vs = vec3(first.y, second.y, third.y);
  vec3 claims = vec3(found[0].z, found[1].z, found[2].z);

  // Borders soften with the footprint, or they would shimmer. Weights whose squares sum to one keep the contrast there,
  // unless the copies' rows make them alike.
  float softness = min(GABOR_MOST_SOFTNESS, lattice.softness + clamp(GABOR_SOFTENING * footprint - GABOR_SOFTENING, 0.0, 1.0));
  vec3 weights = clamp(claims - max(0.0, max(claims.x, max(claims.y, claims.z)) - softness), vec3(0.0), vec3(1.0));
#ifdef GABOR_LOW
  weights = step(max(claims.x, max(claims.y, claims.z)), claims);
#else
  weights /= mix(length(weights), weights.x + weights.y + weights.z, lattice.isRegular);
#endif
  vec2 offset = vec2(0.0);
  float reach = 0.0;
  if (!isAlone) {
    vec2 cellSize = gaborCell(layer).size;
    vec2 toTiles = gain * cellSize;
    offset = (found * weights).xy * toTiles;
    reach = length(offset);
#if defined(GABOR_SHAPE_WARP) && defined(GABOR_FLOW)
    // Between two pieces the offset passes through zero. Read beside the point too, it leaves no hairline there.
    GaborPick strongest = GaborPick(weights.x >= max(weights.y, weights.z), weights.y >= weights.z, 1.0, true);
    vec2 fromNode = vec2(gaborPicked(strongest, across), gaborPicked(strongest, nodes.down));
    vec2 lookup = gaborPieceLookup(pieces, vec2(gaborPicked(strongest, us), gaborPicked(strongest, vs)), fromNode, turns[gaborIndexOf(strongest)]);
    vec2 beside = gaborToCentre(pieces, lookup + vec2(GABOR_PROBE_RIMS * pieces.rim.x, 0.0), 0u, level) * toTiles;
    vec2 below = gaborToCentre(pieces, lookup + vec2(0.0, GABOR_PROBE_RIMS * pieces.rim.y), 0u, level) * toTiles;
    if (lattice.flows) reach = max(reach, max(length(beside), length(below)));
#endif
    reach *= inversesqrt(cellSize.x * cellSize.y);
  }
  return GaborChoice(us, vs, weights, turns, offset, reach, softness, 0.0);
}
#endif
