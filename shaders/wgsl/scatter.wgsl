// The free layout. Around each node of a lattice lies a copy of the tile, shifted and perhaps mirrored. Of the pieces over
// a point, the one shows whose centre is nearest to its node. That holds for all of a piece alike, so copies meet along
// outlines. Three small fetches find it. Lengths count in tiles.
//   GABOR_LOW  copies do not blend where they meet, and pieces keep no rim
#ifdef GABOR_SCATTER
// Pieces are looked up a little nearer to their nodes, so that they keep the gap or the shadow along their outer edge.
fn gaborPieceLookup(pieces: GaborStoredPieces, uv: vec2f, fromNode: vec2f, turn: u32) -> vec2f {
#ifdef GABOR_LOW
  return uv;
#else
  return uv - gaborSigns(turn).xy * gaborTransposed(fromNode, turn) * pieces.rim;
#endif
}

// From the point to the centre of the piece that a copy has there. A `gain` turns it into cells.
fn gaborToCentre(pieces: GaborStoredPieces, lookup: vec2f, turn: u32, level: f32) -> vec2f {
  return gaborTransposed(gaborSigns(turn).xy * (gaborReadPiece(pieces, lookup, level) - GABOR_ZERO), turn);
}

// The point in the tile, for the copy around a node. Twelve of the node's bits choose each shift.
fn gaborInCopy(lattice: GaborLayout, position: vec2f, bits: i32, turn: u32) -> vec2f {
  let shift = floor(vec2f(vec2i(bits) & vec2i(0xfff, 0xfff000)) * lattice.shiftsPerBit) * lattice.shiftStep;
  return gaborSigns(turn).xy * gaborTransposed(position, turn) + shift;
}

// Returns the way to the centre of a copy's piece, and its claim. The piece is read only if the node's `share` counts.
fn gaborClaim(pieces: GaborStoredPieces, uv: vec2f, turn: u32, fromNode: vec2f, level: f32, gain: f32, share: f32) -> vec3f {
  let presence = clamp(share / GABOR_LEAST_SHARE - 1.0, 0.0, 1.0);
  var offset = vec2f(0.0);
  if (gain > 0.0 && presence > 0.0) { offset = gaborToCentre(pieces, gaborPieceLookup(pieces, uv, fromNode, turn), turn, level); }
  let way = fromNode + gain * offset;
  return vec3f(offset, presence * (GABOR_FULL_CLAIM - way.x * way.x - GABOR_ROW_SPACING_SQUARED * way.y * way.y));
}

fn gaborChooseScattered(layer: i32, plane: GaborPlane, footprint: f32, isAlone: bool) -> GaborChoice {
  let lattice = gaborLayout(layer);
  let pieces = gaborStoredPieces(layer);
  let nodes = gaborTriangle(plane.position * lattice.cells, gaborLatticeSeed(layer, plane));
  let turns = (vec3u(nodes.bits) >> vec3u(24u)) & vec3u(u32(lattice.symmetries));
  let across = nodes.across - 0.5 * nodes.down;
  let level = log2(footprint) + pieces.levelShift;
  let gain = clamp(2.0 - 2.0 * footprint / GABOR_PIECES_UNTIL, 0.0, 1.0) * (GABOR_OFFSET_RANGE * 255.0 / 127.0);
  var found: mat3x3f;
  let first = gaborInCopy(lattice, plane.position, nodes.bits.x, turns.x);
  found[0] = gaborClaim(pieces, first, turns.x, vec2f(across.x, nodes.down.x), level, gain, nodes.shares.x);
  let second = gaborInCopy(lattice, plane.position, nodes.bits.y, turns.y);
  found[1] = gaborClaim(pieces, second, turns.y, vec2f(across.y, nodes.down.y), level, gain, nodes.shares.y);
  let third = gaborInCopy(lattice, plane.position, nodes.bits.z, turns.z);
  found[2] = gaborClaim(pieces, third, turns.z, vec2f(across.z, nodes.down.z), level, gain, nodes.shares.z);
  let us = vec3f(first.x, second.x, third.x);
  let vs = vec3f(first.y, second.y, third.y);
  let claims = vec3f(found[0].z, found[1].z, found[2].z);

  // Borders soften with the footprint, or they would shimmer. Weights whose squares sum to one keep the contrast there,
  // unless the copies' rows make them alike.
  let softness = min(GABOR_MOST_SOFTNESS, lattice.softness + clamp(GABOR_SOFTENING * footprint - GABOR_SOFTENING, 0.0, 1.0));
  var weights = clamp(claims - max(0.0, max(claims.x, max(claims.y, claims.z)) - softness), vec3f(0.0), vec3f(1.0));
#ifdef GABOR_LOW
  weights = step(vec3f(max(claims.x, max(claims.y, claims.z))), claims);
#else
  weights /= mix(length(weights), weights.x + weights.y + weights.z, lattice.isRegular);
#endif
  var offset = vec2f(0.0);
  var reach = 0.0;
  if (!isAlone) {
    let cellSize = gaborCell(layer).size;
    let toTiles = gain * cellSize;
    offset = (found * weights).xy * toTiles;
    reach = length(offset);
#if defined(GABOR_SHAPE_WARP) && defined(GABOR_FLOW)
    // Between two pieces the offset passes through zero. Read beside the point too, it leaves no hairline there.
    let strongest = GaborPick(weights.x >= max(weights.y, weights.z), weights.y >= weights.z, 1.0, true);
    let fromNode = vec2f(gaborPicked(strongest, across), gaborPicked(strongest, nodes.down));
    let lookup = gaborPieceLookup(pieces, vec2f(gaborPicked(strongest, us), gaborPicked(strongest, vs)), fromNode, turns[gaborIndexOf(strongest)]);
    let beside = gaborToCentre(pieces, lookup + vec2f(GABOR_PROBE_RIMS * pieces.rim.x, 0.0), 0u, level) * toTiles;
    let below = gaborToCentre(pieces, lookup + vec2f(0.0, GABOR_PROBE_RIMS * pieces.rim.y), 0u, level) * toTiles;
    if (lattice.flows) { reach = max(reach, max(length(beside), length(below))); }
#endif
    reach *= inverseSqrt(cellSize.x * cellSize.y);
  }
  return GaborChoice(us, vs, weights, turns, offset, reach, softness, 0.0);
}
#endif
