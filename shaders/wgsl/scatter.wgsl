// The free layout. Around each node of a lattice lies a copy of the tile, shifted and perhaps mirrored. Of the pieces over
// a point, the one shows whose centre is nearest to its node. That holds for all of a piece alike, so copies meet along
// outlines. Three small fetches find it. Lengths count in tiles.
#ifdef GABOR_SCATTER
// Where a point lies in the copy around a node. Twelve of the node's bits choose each shift.
fn gaborInCopy(lattice: GaborLayout, position: vec2f, bits: u32, turn: u32) -> vec2f {
  let shift = floor(vec2f(vec2u(bits) & vec2u(0xfffu, 0xfff000u)) * lattice.shiftsPerBit) * lattice.shiftStep;
  return gaborSigns(turn).xy * gaborTransposed(position, turn) + shift;
}

// Pieces are looked up a little nearer to their nodes, so that they keep the gap or the shadow along their outer edge.
fn gaborPieceLookup(tile: GaborShapeTile, uv: vec2f, fromNode: vec2f, turn: u32) -> vec2f {
  return uv - gaborSigns(turn).xy * gaborTransposed(fromNode, turn) * tile.rim;
}

// From the point to the centre of the piece that a copy has there, in cells.
fn gaborToCentre(pieces: GaborStoredPieces, lookup: vec2f, turn: u32, footprint: f32, gain: f32) -> vec2f {
  return gaborTransposed(gaborSigns(turn).xy * (gaborReadPiece(pieces, lookup, footprint) * gain - GABOR_ZERO * gain), turn);
}

fn gaborChooseScattered(layer: i32, plane: GaborPlane, footprint: f32) -> GaborChoice {
  let lattice = gaborLayout(layer);
  let tile = gaborShapeTile(layer);
  let pieces = gaborStoredPieces(layer);
  let nodes = gaborTriangle(plane.position * lattice.cells, gaborLatticeSeed(layer, plane));
  let turns = (nodes.bits >> vec3u(24u)) & vec3u(u32(lattice.symmetries));
  let presence = clamp(nodes.shares / GABOR_LEAST_SHARE - 1.0, vec3f(0.0), vec3f(1.0));
  let across = nodes.across - 0.5 * nodes.down;
  let gain = clamp(2.0 - 2.0 * footprint / GABOR_PIECES_UNTIL, 0.0, 1.0) * (GABOR_OFFSET_RANGE * 255.0 / 127.0);
  var us: vec3f;
  var vs: vec3f;
  // From each node to the centre of its piece.
  var x = across;
  var y = nodes.down;
  for (var node = 0; node < 3; node++) {
    let uv = gaborInCopy(lattice, plane.position, nodes.bits[node], turns[node]);
    us[node] = uv.x;
    vs[node] = uv.y;
    if (gain * presence[node] > 0.0) {
      let offset = gaborToCentre(pieces, gaborPieceLookup(tile, uv, vec2f(across[node], nodes.down[node]), turns[node]), turns[node], footprint, gain);
      x[node] += offset.x;
      y[node] += offset.y;
    }
  }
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
  let strongest = select(select(2, 1, weights.y >= weights.z), 0, weights.x >= max(weights.y, weights.z));
  let lookup = gaborPieceLookup(tile, vec2f(us[strongest], vs[strongest]), vec2f(across[strongest], nodes.down[strongest]), turns[strongest]);
  let beside = gaborToCentre(pieces, lookup + vec2f(GABOR_PROBE_TEXELS / tile.size.x, 0.0), 0u, footprint, gain) * lattice.cellSize;
  let below = gaborToCentre(pieces, lookup + vec2f(0.0, GABOR_PROBE_TEXELS / tile.size.y), 0u, footprint, gain) * lattice.cellSize;
  if (lattice.flows) { reach = max(reach, max(length(beside), length(below))); }
#endif
  return GaborChoice(us, vs, weights, turns, offset, reach / sqrt(lattice.cellSize.x * lattice.cellSize.y), softness, 0.0);
}
#endif
