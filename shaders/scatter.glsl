// The free layout. Each node of a triangular lattice has a shifted and possibly mirrored copy of the tile. The tile is
// segmented into pieces, such as stones. Of the three copies' pieces at a point, the piece whose centre is nearest to
// its copy's node is drawn. The choice is the same across a whole piece, so copies meet along the pieces' outlines.
// Choosing takes three fetches of the piece map, which stores each texel's offset to its piece's centre. Lengths are in
// tiles.
//   GABOR_LOW  low quality: copies do not blend where they meet, and pieces are not extended beyond their outlines
#ifdef GABOR_SCATTER
// Transforms a vector from the plane's axes to the axes of a mirrored or transposed copy of the tile. `gaborFromTile`
// is the inverse.
vec2 gaborToTile(vec2 vector, uint turn) {
  return gaborSigns(turn).xy * gaborTransposed(vector, turn);
}

vec2 gaborFromTile(vec2 vector, uint turn) {
  return gaborTransposed(gaborSigns(turn).xy * vector, turn);
}

// Returns the offset from a point of the tile to the centre of the piece (a region such as a stone) that contains the
// point. The caller scales the offset to lattice cells. The map of offsets is sampled a little nearer to the copy's
// lattice node, so that a piece keeps the gap or shadow along its outer edge.
vec2 gaborToCentre(GaborStoredPieces pieces, vec2 uv, vec2 fromNode, float level) {
#ifdef GABOR_LOW
  return gaborReadPiece(pieces, uv, level + pieces.levelShift) - GABOR_ZERO;
#else
  return gaborReadPiece(pieces, uv - fromNode * pieces.rim, level + pieces.levelShift) - GABOR_ZERO;
#endif
}

// Returns the tile coordinates of `position` in one lattice node's copy of the tile. Twelve bits of the node's hash
// pick each axis's shift.
vec2 gaborInCopy(GaborLayout lattice, vec2 position, int bits, uint turn) {
  vec2 shift = floor(vec2(ivec2(bits) & ivec2(0xfff, 0xfff000)) * lattice.shiftsPerBit) * lattice.shiftStep;
  return gaborToTile(position, turn) + shift;
}

// Returns the blend priority of one copy of the tile. The priority falls with the squared distance from the copy's
// lattice node to the centre of the piece (such as a stone) under the pixel. `toCentre` is the vector between the two,
// in cells along the tile's axes.
float gaborClaim(vec2 toCentre, uint turn) {
  vec2 onPlane = gaborTransposed(toCentre, turn);
  return GABOR_MAX_PRIORITY - onPlane.x * onPlane.x - GABOR_ROW_SPACING_SQUARED * onPlane.y * onPlane.y;
}

GaborChoice gaborChooseScattered(int layer, GaborPlane plane, float footprint, bool isAlone) {
  GaborLayout lattice = gaborLayout(layer);
  GaborStoredPieces pieces = gaborStoredPieces(layer);
  GaborTriangle nodes = gaborTriangle(plane.position * lattice.cells, gaborLatticeSeed(layer, plane));
  uvec3 turns = (uvec3(nodes.bits) >> uvec3(24u)) & uvec3(uint(lattice.symmetries));
  vec3 across = nodes.across - 0.5 * nodes.down;
  // Borders between copies get softer as the pixel's footprint grows, to prevent shimmer.
  float softness = min(GABOR_MAX_SOFTNESS, lattice.softness + clamp(GABOR_SOFTENING * footprint - GABOR_SOFTENING, 0.0, 1.0));
  mat3x2 fromNodes;
  vec2 first = gaborInCopy(lattice, plane.position, nodes.bits.x, turns.x);
  fromNodes[0] = gaborToTile(vec2(across.x, nodes.down.x), turns.x);
  vec2 second = gaborInCopy(lattice, plane.position, nodes.bits.y, turns.y);
  fromNodes[1] = gaborToTile(vec2(across.y, nodes.down.y), turns.y);
  vec2 third = gaborInCopy(lattice, plane.position, nodes.bits.z, turns.z);
  fromNodes[2] = gaborToTile(vec2(across.z, nodes.down.z), turns.z);
  vec3 us = vec3(first.x, second.x, third.x);
  vec3 vs = vec3(first.y, second.y, third.y);
  float level = log2(footprint);
  float gain = clamp(2.0 - 2.0 * footprint / GABOR_PIECES_UNTIL, 0.0, 1.0) * (GABOR_OFFSET_RANGE * 255.0 / 127.0);
  mat3x2 offsets = mat3x2(vec2(0.0), vec2(0.0), vec2(0.0));
  // All three fetches share one branch, so that their latencies overlap.
  if (gain > 0.0) {
    offsets[0] = gaborToCentre(pieces, first, fromNodes[0], level);
    offsets[1] = gaborToCentre(pieces, second, fromNodes[1], level);
    offsets[2] = gaborToCentre(pieces, third, fromNodes[2], level);
  }
  vec3 claims = clamp(nodes.shares / GABOR_MIN_SHARE - 1.0, vec3(0.0), vec3(1.0));
  claims.x *= gaborClaim(fromNodes[0] + gain * offsets[0], turns.x);
  claims.y *= gaborClaim(fromNodes[1] + gain * offsets[1], turns.y);
  claims.z *= gaborClaim(fromNodes[2] + gain * offsets[2], turns.z);

  // The weights are normalized so that their squares sum to one, which keeps the contrast where independent copies
  // blend. Copies of a regular pattern are correlated, so their weights sum to one instead.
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
    offset = (weights.x * gaborFromTile(offsets[0], turns.x) + weights.y * gaborFromTile(offsets[1], turns.y) + weights.z * gaborFromTile(offsets[2], turns.z)) * toTiles;
    reach = length(offset);
#if defined(GABOR_SHAPE_WARP) && defined(GABOR_FLOW)
    // Between two pieces (such as stones), the interpolated offset to the piece's centre passes through zero, which
    // would draw a hairline. So also sample the offset at two nearby points, and use the longest of the three.
    GaborPick strongest = GaborPick(weights.x >= max(weights.y, weights.z), weights.y >= weights.z, 1.0, true);
    vec2 fromNode = fromNodes[gaborIndexOf(strongest)];
    vec2 uv = vec2(gaborPicked(strongest, us), gaborPicked(strongest, vs));
    vec2 beside = gaborToCentre(pieces, uv + vec2(GABOR_PROBE_RIMS * pieces.rim.x, 0.0), fromNode, level) * toTiles;
    vec2 below = gaborToCentre(pieces, uv + vec2(0.0, GABOR_PROBE_RIMS * pieces.rim.y), fromNode, level) * toTiles;
    if (lattice.flows) reach = max(reach, max(length(beside), length(below)));
#endif
    reach *= inversesqrt(cellSize.x * cellSize.y);
  }
  return GaborChoice(us, vs, weights, turns, offset, reach, softness, 0.0);
}
#endif
