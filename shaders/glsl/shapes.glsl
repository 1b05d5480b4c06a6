// An asset's shapes at a pixel: one or more planes of copies, laid over each other piece by piece.
//   GABOR_TRIPLANAR   a plane for each axis that the surface faces
//   GABOR_SHAPE_WARP  a plane for each step of size and direction, so that each is rigid however fast those vary
//   GABOR_WRAP        near the edges of a period, the planes of seams.glsl
#ifdef GABOR_SHAPES

// The planes so far.
struct GaborPile {
  vec4 color; // and the height
  vec2 finish; // roughness, occlusion
  vec3 slope; // in the world
  float claim; // the highest
  float footprint;
  vec2 slow; // the slow noise by weight, and the sum of the weights' squares
};

// `turn` is the plane's cosine and sine over its size, and `rise` how its weight changes across a tile.
void gaborLay(int layer, GaborPlane plane, vec2 turn, float weight, vec2 rise, inout GaborPile pile) {
  GaborSample found = gaborCopies(layer, plane);
  vec3 slope = gaborWorldSlope(layer, plane, gaborTurn(turn, found.data.xy) * gaborRelief(layer).slopeRange);
  vec2 shares = vec2(0.0, 1.0);
#if defined(GABOR_TRIPLANAR) || defined(GABOR_SHAPE_WARP) || defined(GABOR_WRAP)
  // As among copies, the weight counts that the piece has at its centre. Where that is not known, pieces give way at their rims.
  float isKnown = 0.0;
#ifdef GABOR_WRAP
  isKnown = gaborClosure(layer).knowsRise;
#endif
  float claim = GABOR_FULL_CLAIM + weight + mix(-GABOR_RIM_COST * found.reach, dot(rise, found.offset), isKnown);
  claim = min(1.0, weight / GABOR_LEAST_SHARE) * max(GABOR_LEAST_CLAIM, claim);
  shares = max(vec2(pile.claim, claim) - max(0.0, max(pile.claim, claim) - found.softness), vec2(0.0));
#if defined(GABOR_WRAP) && defined(GABOR_COURSES)
  // Courses that close have the same stones on every plane, so only their tones fade from one to the next.
  if (dot(gaborClosure(layer).lengths, vec2(1.0)) > 0.0) {
    shares = vec2(pile.claim, weight);
    claim = pile.claim + weight;
  }
#endif
  shares *= inversesqrt(dot(shares, shares) + 1e-30);
#ifdef GABOR_WRAP
  shares /= mix(1.0, shares.x + shares.y + 1e-15, isKnown * gaborLayout(layer).isRegular);
#endif
  pile.claim = max(pile.claim, claim);
#endif
  pile.color = shares.x * pile.color + shares.y * found.color;
  pile.finish = shares.x * pile.finish + shares.y * found.data.zw;
  pile.slope = shares.x * pile.slope + shares.y * slope;
#ifdef GABOR_SHAPE_EXTRAS
  gaborLayExtras(shares);
#endif
  pile.footprint = found.footprint;
}

#ifdef GABOR_SHAPE_WARP
// A plane turned and shrunk by a matrix of 65536ths, by rows. Its anchor is multiplied in integers, which lose nothing.
GaborPlane gaborWarped(GaborPlane plane, vec4 matrix) {
  ivec4 anchors = plane.anchor.xyxy;
  ivec4 parts = ivec4(fract(matrix) * 65536.0);
  uvec4 low = uvec4(parts) * uvec4(anchors & 65535);
  ivec4 whole = ivec4(floor(matrix)) * anchors + parts * (anchors >> 16) + ivec4(low >> 16u);
  vec4 moved = matrix * plane.position.xyxy + vec4(ivec4(low & 65535u)) * (GABOR_TILES_PER_ANCHOR / 65536.0);
  return GaborPlane(moved.xz + moved.yw, whole.xz + whole.yw, matrix.xzxz * plane.steps.xxzz + matrix.ywyw * plane.steps.yyww, plane.seed, plane.salt, plane.instance, plane.right, plane.up);
}
#endif

void gaborAddPlane(int layer, GaborPlane plane, GaborLocal local, float weight, vec2 rise, inout GaborPile pile) {
  plane.steps *= gaborLook(layer).filtering;
  pile.slow += weight * vec2(gaborSlow(layer, plane), weight);
#ifdef GABOR_SHAPE_WARP
  vec2 at = vec2(log2(local.scale) * GABOR_SIZES_PER_OCTAVE, local.rotation * (GABOR_DIRECTIONS / GABOR_TAU));
  vec2 within = fract(at);
  vec3 shares = vec3(1.0 - max(within.x, within.y), abs(within.x - within.y), min(within.x, within.y));
  float most = max(shares.x, max(shares.y, shares.z));
  float least = gaborLayout(layer).planeThreshold * most;
  shares = max(shares - least, 0.0) / (most - least);
  for (int visited = 0; visited < 3; visited++) {
    vec3 pick = shares.x > 0.0 ? vec3(1.0, 0.0, 0.0) : shares.y > 0.0 ? vec3(0.0, 1.0, 0.0) : vec3(0.0, 0.0, 1.0);
    vec2 node = floor(at) + pick.z + pick.y * (within.x >= within.y ? vec2(1.0, 0.0) : vec2(0.0, 1.0));
    float octave = floor(node.x / GABOR_SIZES_PER_OCTAVE);
    float angle = GABOR_TAU * (fract(node.y / GABOR_DIRECTIONS + 0.5) - 0.5);
    vec2 turn = round(GABOR_TURN_STEPS * vec2(cos(angle), sin(angle))) * round(GABOR_TURN_STEPS * exp2(octave - node.x / GABOR_SIZES_PER_OCTAVE)) * exp2(-octave) * (65536.0 / (GABOR_TURN_STEPS * GABOR_TURN_STEPS));
    vec2 spans = gaborRelief(layer).slopeRange;
    GaborPlane warped = gaborWarped(plane, round(turn.xyyx * vec4(1.0, -spans.y / spans.x, spans.x / spans.y, 1.0)) / 65536.0);
    warped.seed += uint(int(node.x * GABOR_DIRECTIONS) + (int(node.y) & (int(GABOR_DIRECTIONS) - 1))) * GABOR_STRIDE_WARP;
    gaborLay(layer, warped, turn / 65536.0, weight * dot(pick, shares), vec2(0.0), pile);
    shares *= 1.0 - pick;
    if (shares.y + shares.z <= 0.0) break;
  }
#else
  gaborLay(layer, plane, vec2(1.0, 0.0), weight, rise, pile);
#endif
}

// Adds the plane across `axis`, and near a seam those that it gives way to.
void gaborAddSide(int layer, GaborInput surface, vec3 axis, GaborLocal local, float weight, inout GaborPile pile) {
  GaborPlane plane = gaborPlane(layer, surface, axis);
#ifdef GABOR_WRAP
  vec4 map = gaborMapping(layer).matrix;
  for (int index = 0; index < GABOR_SEAM_PLANES; index++) {
    GaborSeam seam = gaborSeam(layer, surface, index);
    float share = seam.shares.x * seam.shares.y * seam.shares.z;
    if (share <= 0.0) continue;
    GaborPlane moved = plane;
    moved.position += vec2(dot(map.xy, seam.shift), dot(map.zw, seam.shift));
    moved.seed += seam.salt - plane.salt;
    moved.salt = seam.salt;
    vec2 rise = (seam.rise.x * vec2(map.w, -map.y) + seam.rise.y * vec2(-map.z, map.x)) / (map.x * map.w - map.y * map.z);
    gaborAddPlane(layer, moved, local, weight * share, rise, pile);
  }
#else
  gaborAddPlane(layer, plane, local, weight, vec2(0.0), pile);
#endif
}

GaborResult gaborShapeLayer(int layer, GaborInput surface, GaborLocal local) {
  GaborPile pile = GaborPile(vec4(0.0), vec2(0.0), vec3(0.0), 0.0, 0.0, vec2(0.0));
#ifdef GABOR_SHAPE_EXTRAS
  gaborClearShapeExtras();
#endif
#ifdef GABOR_TRIPLANAR
  vec3 weights = gaborPlaneWeights(layer, surface.normal);
  for (int visited = 0; visited < 3; visited++) {
    vec3 axis = gaborNextPlane(weights);
    gaborAddSide(layer, surface, axis, local, dot(weights, axis), pile);
    weights *= 1.0 - axis;
    if (weights.x + weights.z <= 0.0) break;
  }
#else
  gaborAddSide(layer, surface, vec3(0.0, 1.0, 0.0), local, 1.0, pile);
#endif

  GaborLook look = gaborLook(layer);
  GaborRelief relief = gaborRelief(layer);
  float contrast = look.contrast * local.contrast;
  vec4 means = vec4(gaborMeans(layer).color, gaborMeans(layer).roughness);
  vec4 own = vec4(pile.color.rgb, pile.finish.x);
  // The slow variation leaves black and white where they are.
  own += gaborSlowChange(layer).rates * (pile.slow.x * inversesqrt(pile.slow.y)) * (means + own) * (1.0 - means - own);
  float blurred = pile.footprint / relief.width;
  GaborLevel level = GaborLevel(pile.color.a * (255.0 / GABOR_HEIGHT_LEVELS), blurred * inversesqrt(1.0 + blurred * blurred), relief.deviation, 1.0);
#ifdef GABOR_EXTRAS
  gaborSetShapeExtras(layer, contrast);
#endif
  return gaborResult(layer, local, contrast * own, contrast * pile.finish.y, pile.slope * gaborMapping(layer).unitsPerPixel, level);
}
#endif
