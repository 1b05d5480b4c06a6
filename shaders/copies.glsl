// Draws an asset's shapes: covers an endless plane with copies of a tile that was cut from the photo. The layout
// chooses up to three copies at each point, and usually only one copy needs a texture fetch.
//   GABOR_SCATTER       at least one layer scatters its copies freely: see scatter.glsl
//   GABOR_COURSES       at least one layer lays its copies in courses (rows of stones or planks): see courses.glsl
//   GABOR_SHAPE_DATA    a second slice of the texture array is fetched, with slopes, roughness and occlusion
//   GABOR_LARGE_SLICES  how many slices of a terrain's large tiles may be stored in a separate texture array
// Lengths in this file are measured in tiles.
#ifdef GABOR_SHAPES
uniform highp sampler2DArray gaborShapes;
uniform highp sampler2DArray gaborPieces;
#if GABOR_LARGE_SLICES > 0
uniform highp sampler2DArray gaborLargeShapes;
#endif

// The copies of the tile that are visible at a point. Each three-component field has one component per copy.
struct GaborChoice {
  vec3 us; // each copy's u coordinate in the tile; `vs` has the v coordinates
  vec3 vs;
  vec3 weights;
  uvec3 turns; // each copy's symmetry bits (mirrorings, half turn, transpose): see `gaborSigns`
  vec2 offset; // the offset, in tiles, from the point to the centre of the visible piece (a region such as a stone)
  float reach; // the distance to the centre of that piece, in cells of the lattice that places the copies
  float softness; // the width of the blend with another plane of tile copies, as a difference of their priorities
  float tone; // the relative change of brightness: the tile's colour is multiplied by 1 + tone
};

// The running blend of the tile's samples at a pixel, over the planes (such as triplanar projections) drawn so far.
// `color` and `finish` are weighted sums of texels, from which the maps' means have not been subtracted.
struct GaborAccumulator {
  vec4 color; // the colour in rgb, and the height in alpha
  vec2 finish; // the roughness in x, and the occlusion in y
  float weight; // the sum of the texels' weights
  vec3 slope; // the relief's slope, in world space
  float claim; // the highest blend priority of any plane drawn so far
  float footprint; // the width of the pixel, in texels
  vec2 slow; // the weighted sum of the low-frequency noise, and the sum of the squared weights
};

// Decodes how a copy of the tile is flipped. The four bits of `turn` mean mirror x, mirror y, half turn and transpose.
// Returns three signs, which are −1 if x is reversed, if y is reversed, and if exactly one of the two is. The signs are
// made by adding bits to the sign bit of the float 1.0.
vec3 gaborSigns(uint turn) {
  uint halfTurn = ((turn >> 2u) << 31u) + 0x3f800000u;
  uint first = turn << 31u;
  uint second = (turn >> 1u) << 31u;
  return uintBitsToFloat(uvec3(first + halfTurn, second + halfTurn, first + second + 0x3f800000u));
}

vec2 gaborTransposed(vec2 vector, uint turn) {
  return turn > 7u ? vector.yx : vector;
}

// Returns the random seed of the lattice node at `plane.anchor`, the integer origin from which the pixel's position is
// measured. The lattice has `cells` cells per tile.
uint gaborAnchoredSeed(GaborPlane plane, vec2 cells) {
  ivec3 perAnchor = ivec3(GABOR_TILES_PER_ANCHOR * vec3(cells, 0.5 * cells.y));
  uvec2 node = uvec2(perAnchor.xy * plane.anchor + ivec2(perAnchor.z * plane.anchor.y, 0));
  return plane.seed + node.x * GABOR_STRIDE_X + node.y * GABOR_STRIDE_Y;
}

// Returns the random seed of the node at `plane.anchor` (the integer origin of the pixel's position), in the lattice
// that places the tile's copies. The CPU precomputes this seed, except where scale or rotation vary.
uint gaborLatticeSeed(int layer, GaborPlane plane) {
#ifdef GABOR_SHAPE_WARP
  return gaborAnchoredSeed(plane, gaborLayout(layer).cells);
#else
  return gaborPlaneSeed(layer, gaborIndexOf(plane.side)).atAnchor + plane.salt;
#endif
}

// Returns the width of the pixel's footprint in texels, which is never zero.
float gaborTexels(int layer, GaborPlane plane) {
  vec2 squares = plane.steps.xy * plane.steps.xy + plane.steps.zw * plane.steps.zw;
  vec2 halves = gaborShapeTile(layer).halfSquares;
  return sqrt(halves.x * squares.x + (halves.y * squares.y + 1e-4));
}

// Returns unit-variance noise for the low-frequency variation that is laid over the copies of the tile.
float gaborSlow(int layer, GaborPlane plane) {
  GaborLayout lattice = gaborLayout(layer);
  float fade = gaborFade(gaborTexels(layer, plane) * lattice.cellsPerTexel);
  return fade * gaborLatticeNoise(plane.position * lattice.cells, gaborLatticeSeed(layer, plane) + GABOR_STRIDE_LEVEL);
}

// Returns whether the footprint is isotropic or magnified. If so, `textureLod` can replace the slower `textureGrad`.
bool gaborIsRound(GaborShapeTile tile, vec4 steps, float footprint) {
  return footprint * footprint <= max(0.49, abs(steps.x * steps.w - steps.y * steps.z) * tile.roundArea);
}

vec4 gaborReadSmall(vec3 place, float levelShift, GaborTap tap) {
  return tap.isRound ? textureLod(gaborShapes, place, tap.level + levelShift) : textureGrad(gaborShapes, place, tap.steps.xy, tap.steps.zw);
}

// Samples slice (texture array layer) number `index` of a tile. `stored` is that slice's entry in `gaborStoredSlices`:
// its index in the texture array, and a mipmap level offset. Software rasterizers execute the fetches of every branch,
// so this function has as few fetches as possible.
vec4 gaborReadShapes(int index, vec2 stored, GaborTap tap) {
  vec3 place = vec3(tap.uv, stored.x);
#if GABOR_LARGE_SLICES > 0
  bool isLarge = index < GABOR_LARGE_SLICES && stored.x >= GABOR_LARGE_MARK;
  return isLarge ? textureGrad(gaborLargeShapes, place - vec3(0.0, 0.0, GABOR_LARGE_MARK), tap.steps.xy, tap.steps.zw) : gaborReadSmall(place, stored.y, tap);
#else
  return gaborReadSmall(place, stored.y, tap);
#endif
}

vec2 gaborReadPiece(GaborStoredPieces stored, vec2 uv, float level) {
  return textureLod(gaborPieces, vec3(uv, stored.slice), level).xy;
}

GaborChoice gaborChooseScattered(int layer, GaborPlane plane, float footprint, bool isAlone);
GaborChoice gaborChooseInCourses(int layer, GaborPlane plane, float footprint);

// Chooses the copies of the tile at a point, with the layer's layout. `isAlone` means that this plane is blended with
// no other plane, so the result's `offset` and `reach`, which only that blend needs, are not computed.
GaborChoice gaborChoose(int layer, GaborPlane plane, float footprint, bool isAlone) {
#if defined(GABOR_SCATTER) && defined(GABOR_COURSES)
  if (gaborCoursing(layer).count > 0) return gaborChooseInCourses(layer, plane, footprint);
#endif
#ifdef GABOR_SCATTER
  return gaborChooseScattered(layer, plane, footprint, isAlone);
#else
  return gaborChooseInCourses(layer, plane, footprint);
#endif
}

// Samples the chosen copies of the tile, and adds them to the accumulator `pile`, weighted by `share`. Returns their
// blended slope along the plane's axes, in normalized texel values.
vec2 gaborAddCopies(int layer, vec4 planeSteps, bool isRound, GaborChoice choice, float share, inout GaborAccumulator pile) {
  GaborStoredSlices stored = gaborStoredSlices(layer, 0);
  vec3 weights = share * choice.weights;
#ifdef GABOR_LOW
  pile.weight += share;
#else
  pile.weight += weights.x + weights.y + weights.z;
#endif
  vec2 slope = vec2(0.0);
  for (int visited = 0; visited < 3; visited++) {
    GaborPick copy = gaborTake(weights);
#ifdef GABOR_LOW
    copy = GaborPick(copy.isFirst, copy.isSecond, share, true);
#endif
    uint turn = copy.isFirst ? choice.turns.x : copy.isSecond ? choice.turns.y : choice.turns.z;
    vec3 signs = gaborSigns(turn);
    // A footprint is symmetric about its centre, so flipping x alone covers the mirroring of either axis.
    vec4 steps = vec4(gaborTransposed(planeSteps.xy, turn), gaborTransposed(planeSteps.zw, turn)) * vec4(signs.z, 1.0, signs.z, 1.0);
    GaborTap tap = GaborTap(vec2(gaborPicked(copy, choice.us), gaborPicked(copy, choice.vs)), steps, log2(pile.footprint), isRound);
    vec4 color = gaborReadShapes(0, stored.even, tap);
#ifdef GABOR_SHAPE_DATA
    if (stored.odd.x >= 0.0) {
      vec4 data = gaborReadShapes(1, stored.odd, tap);
      pile.finish += copy.weight * data.zw;
      slope += copy.weight * gaborTransposed(signs.xy * (data.xy - GABOR_ZERO), turn);
    }
#endif
#ifdef GABOR_COURSES
    pile.color += copy.weight * vec4(choice.tone * color.rgb, 0.0);
#endif
    pile.color += copy.weight * color;
#if GABOR_EXTRA_SLICES > 0
    gaborAddCopyExtras(layer, tap, copy.weight);
#endif
    if (copy.isLast) break;
  }
  return slope;
}
#endif
