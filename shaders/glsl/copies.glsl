// An endless plane of an asset's shapes. Around each node of a lattice lies a copy of the tile, shifted and perhaps
// mirrored. Of the pieces over a point, the one shows whose centre is nearest to its node. That holds for all of a
// piece alike, so copies meet along outlines. Three small fetches find it, and mostly one fetch draws it.
//   GABOR_SHAPE_DATA  a second fetch, of slopes, roughness and occlusion
// Lengths count in tiles.
#ifdef GABOR_SHAPES
uniform highp sampler2DArray gaborShapes;
uniform highp sampler2DArray gaborPieces;

// The tile at a point, less its means.
struct GaborSample {
  vec4 color; // and the height
  vec4 data; // the slope along x and y, roughness, occlusion
  vec2 offset; // to the centre of the piece
  float softness;
  float footprint; // in texels
};

// The seed of the lattice's node at the plane's anchor.
uint gaborAnchoredSeed(GaborPlane plane, vec2 cells) {
  ivec3 perAnchor = ivec3(GABOR_TILES_PER_ANCHOR * vec3(cells, 0.5 * cells.y));
  uvec2 node = uvec2(perAnchor.xy * plane.anchor + ivec2(perAnchor.z * plane.anchor.y, 0));
  return plane.seed + node.x * GABOR_STRIDE_X + node.y * GABOR_STRIDE_Y;
}

// Noise of unit variance that is slower than the tile.
float gaborSlow(int layer, GaborPlane plane) {
  vec2 cells = gaborLayout(layer).cells;
  float fade = gaborFade(GABOR_ROOT_HALF * length(plane.steps) * max(cells.x, cells.y));
  return fade * gaborLatticeNoise(plane.position * cells, gaborAnchoredSeed(plane, cells) + GABOR_STRIDE_LEVEL);
}

// A round footprint has a `level` of 0 or more, and needs no gradients, which make a fetch dearer.
vec4 gaborReadShapes(vec2 uv, float slice, vec4 steps, float level) {
  if (level >= 0.0) return textureLod(gaborShapes, vec3(uv, slice), level);
  return textureGrad(gaborShapes, vec3(uv, slice), steps.xy, steps.zw);
}

vec2 gaborReadPiece(float u, float v, float slice, float level) {
  return textureLod(gaborPieces, vec3(u, v, slice), level).xy;
}

GaborSample gaborCopies(int layer, GaborPlane plane) {
  GaborLayout lattice = gaborLayout(layer);
  GaborShapeTile tile = gaborShapeTile(layer);
  GaborTriangle nodes = gaborTriangle(plane.position * lattice.cells, gaborAnchoredSeed(plane, lattice.cells));
  ivec3 turns = (nodes.bits >> 24) & lattice.symmetries;
  vec3 signX = 1.0 - 2.0 * vec3((turns ^ (turns >> 2)) & 1);
  vec3 signY = 1.0 - vec3((turns ^ (turns >> 1)) & 2);
  vec3 swap = vec3(turns >> 3);
  vec3 us = signX * mix(plane.position.xxx, plane.position.yyy, swap) + floor(vec3(nodes.bits & 4095) * (lattice.shifts.x / 4096.0)) / lattice.shifts.x;
  vec3 vs = signY * mix(plane.position.yyy, plane.position.xxx, swap) + floor(vec3((nodes.bits >> 12) & 4095) * (lattice.shifts.y / 4096.0)) / lattice.shifts.y;

  float footprint = GABOR_ROOT_HALF * length(plane.steps * tile.size.xyxy);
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
  vec3 ownX = signX * (vec3(first.x, second.x, third.x) - GABOR_ZERO) * (heed * GABOR_OFFSET_RANGE * 255.0 / 127.0);
  vec3 ownY = signY * (vec3(first.y, second.y, third.y) - GABOR_ZERO) * (heed * GABOR_OFFSET_RANGE * 255.0 / 127.0);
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
  GaborSample found = GaborSample(vec4(0.0), vec4(0.0), vec2(dot(weights, offsetX), dot(weights, offsetY)) / lattice.cells, softness, footprint);
  GaborMeans means = gaborMeans(layer);
  float area = abs(plane.steps.x * plane.steps.w - plane.steps.y * plane.steps.z) * tile.size.x * tile.size.y;
  float roundLevel = footprint * footprint <= 1.05 * area || footprint <= 0.7 ? log2(max(1.0, footprint)) : -1.0;
  for (int visited = 0; visited < 3; visited++) {
    vec3 pick = weights.x > 0.0 ? vec3(1.0, 0.0, 0.0) : weights.y > 0.0 ? vec3(0.0, 1.0, 0.0) : vec3(0.0, 0.0, 1.0);
    float weight = dot(pick, weights);
    weights *= 1.0 - pick;
    vec2 signs = vec2(dot(pick, signX), dot(pick, signY));
    bool swapped = dot(pick, swap) > 0.5;
    vec4 steps = signs.xyxy * (swapped ? plane.steps.yxwz : plane.steps);
    vec2 uv = vec2(dot(pick, us), dot(pick, vs));
    found.color += weight * (gaborReadShapes(uv, tile.slice, steps, roundLevel) - vec4(means.color, GABOR_ZERO));
#ifdef GABOR_SHAPE_DATA
    if (tile.hasData) {
      vec4 data = gaborReadShapes(uv, tile.slice + 1.0, steps, roundLevel) - vec4(vec2(GABOR_ZERO), means.roughness, means.occlusion);
      vec2 slope = signs * data.xy;
      found.data += weight * vec4(swapped ? slope.yx : slope, data.zw);
    }
#endif
#ifdef GABOR_SHAPE_EXTRAS
    gaborAddCopyExtras(layer, uv, steps, roundLevel, weight);
#endif
    if (weights.y + weights.z <= 0.0) break;
  }
  return found;
}
#endif
