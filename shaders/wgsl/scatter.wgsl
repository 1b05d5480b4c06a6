// The free layout. Around each node of a lattice lies a copy of the tile, shifted and perhaps mirrored. Of the pieces over
// a point, the one shows whose centre is nearest to its node. That holds for all of a piece alike, so copies meet along
// outlines. Three small fetches find it. Lengths count in tiles.
#ifdef GABOR_SCATTER
// Pieces are looked up a little nearer to their nodes, so that they keep the gap or the shadow along their outer edge.
fn gaborPieceLookup(tile: GaborShapeTile, uv: vec2f, fromNode: vec2f, turn: u32) -> vec2f {
  return uv - gaborSigns(turn).xy * gaborTransposed(fromNode, turn) * tile.rim;
}

// From the point to the centre of the piece that a copy has there, in cells.
fn gaborToCentre(pieces: GaborStoredPieces, lookup: vec2f, turn: u32, footprint: f32, gain: f32) -> vec2f {
  return gaborTransposed(gaborSigns(turn).xy * (gaborReadPiece(pieces, lookup, footprint) * gain - GABOR_ZERO * gain), turn);
}

// The copy around one node. Returns the point in the tile, and the way from the node to the centre of the piece there.
// Twelve of the node's bits choose each shift. The piece is read only if it counts.
fn gaborCopyAt(lattice: GaborLayout, tile: GaborShapeTile, pieces: GaborStoredPieces, position: vec2f, bits: i32, turn: u32, fromNode: vec2f, footprint: f32, gain: f32, presence: f32) -> vec4f {
  let shift = floor(vec2f(vec2i(bits) & vec2i(0xfff, 0xfff000)) * lattice.shiftsPerBit) * lattice.shiftStep;
  let uv = gaborSigns(turn).xy * gaborTransposed(position, turn) + shift;
  var toCentre = fromNode;
  if (gain * presence > 0.0) { toCentre += gaborToCentre(pieces, gaborPieceLookup(tile, uv, fromNode, turn), turn, footprint, gain); }
  return vec4f(uv, toCentre);
}

fn gaborChooseScattered(layer: i32, plane: GaborPlane, footprint: f32) -> GaborChoice {
  let lattice = gaborLayout(layer);
  let tile = gaborShapeTile(layer);
  let pieces = gaborStoredPieces(layer);
  let nodes = gaborTriangle(plane.position * lattice.cells, gaborLatticeSeed(layer, plane));
  let turns = (vec3u(nodes.bits) >> vec3u(24u)) & vec3u(u32(lattice.symmetries));
  let presence = clamp(nodes.shares / GABOR_LEAST_SHARE - 1.0, vec3f(0.0), vec3f(1.0));
  let across = nodes.across - 0.5 * nodes.down;
  let gain = clamp(2.0 - 2.0 * footprint / GABOR_PIECES_UNTIL, 0.0, 1.0) * (GABOR_OFFSET_RANGE * 255.0 / 127.0);
  let first = gaborCopyAt(lattice, tile, pieces, plane.position, nodes.bits.x, turns.x, vec2f(across.x, nodes.down.x), footprint, gain, presence.x);
  let second = gaborCopyAt(lattice, tile, pieces, plane.position, nodes.bits.y, turns.y, vec2f(across.y, nodes.down.y), footprint, gain, presence.y);
  let third = gaborCopyAt(lattice, tile, pieces, plane.position, nodes.bits.z, turns.z, vec2f(across.z, nodes.down.z), footprint, gain, presence.z);
  let us = vec3f(first.x, second.x, third.x);
  let vs = vec3f(first.y, second.y, third.y);
  let x = vec3f(first.z, second.z, third.z);
  let y = vec3f(first.w, second.w, third.w);
  let claims = presence * (GABOR_FULL_CLAIM - x * x - GABOR_ROW_SPACING_SQUARED * y * y);

  // Borders soften with the footprint, or they would shimmer. Weights whose squares sum to one keep the contrast there,
  // unless the copies' rows make them alike.
  let softness = min(GABOR_MOST_SOFTNESS, lattice.softness + GABOR_SOFTENING * max(0.0, footprint - 1.0));
  var weights = clamp(claims - max(0.0, max(claims.x, max(claims.y, claims.z)) - softness), vec3f(0.0), vec3f(1.0));
  weights /= mix(length(weights), weights.x + weights.y + weights.z, lattice.isRegular);
  let offset = vec2f(dot(weights, x - across), dot(weights, y - nodes.down)) * lattice.cellSize;
  var reach = length(offset);
#if defined(GABOR_SHAPE_WARP) && defined(GABOR_FLOW)
  // Between two pieces the offset passes through zero. Read beside the point too, it leaves no hairline there.
  let strongest = GaborPick(weights.x >= max(weights.y, weights.z), weights.y >= weights.z, 1.0, true);
  let fromNode = vec2f(gaborPicked(strongest, across), gaborPicked(strongest, nodes.down));
  let lookup = gaborPieceLookup(tile, vec2f(gaborPicked(strongest, us), gaborPicked(strongest, vs)), fromNode, turns[gaborIndexOf(strongest)]);
  let beside = gaborToCentre(pieces, lookup + vec2f(GABOR_PROBE_TEXELS / tile.size.x, 0.0), 0u, footprint, gain) * lattice.cellSize;
  let below = gaborToCentre(pieces, lookup + vec2f(0.0, GABOR_PROBE_TEXELS / tile.size.y), 0u, footprint, gain) * lattice.cellSize;
  if (lattice.flows) { reach = max(reach, max(length(beside), length(below))); }
#endif
  return GaborChoice(us, vs, weights, turns, offset, reach / sqrt(lattice.cellSize.x * lattice.cellSize.y), softness, 0.0);
}
#endif
