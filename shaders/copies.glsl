// An endless plane of an asset's shapes. The layout chooses up to three places in the tile, and mostly one fetch draws them.
//   GABOR_SCATTER       some layer's copies are scattered: see scatter.glsl
//   GABOR_COURSES       some layer's are laid in courses: see courses.glsl
//   GABOR_SHAPE_DATA    a second fetch, of slopes, roughness and occlusion
//   GABOR_LARGE_SLICES  up to so many slices of a terrain's large tiles lie in an array of their own
// Lengths count in tiles.
#ifdef GABOR_SHAPES
uniform highp sampler2DArray gaborShapes;
uniform highp sampler2DArray gaborPieces;
#if GABOR_LARGE_SLICES > 0
uniform highp sampler2DArray gaborLargeShapes;
#endif

// Which places of the tile show at a point: three copies, one in each component.
struct GaborChoice {
  vec3 us; // the point in the tile
  vec3 vs;
  vec3 weights;
  uvec3 turns; // each copy's symmetry: see `gaborSigns`
  vec2 offset; // to the centre of the piece
  float reach; // how far that centre is, in cells
  float softness; // how gradually this plane blends with another
  float tone; // the share by which the colour is lighter than the tile's
};

// The planes so far. Colour, height and finish are sums of texels by their weights, with the means still in them.
struct GaborPile {
  vec4 color; // and the height
  vec2 finish; // roughness, occlusion
  float weight; // the sum of the texels' weights
  vec3 slope; // in the world
  float claim; // the highest
  float footprint; // in texels
  vec2 slow; // the slow noise by weight, and the sum of the weights' squares
};

// The four bits of a symmetry mirror x, mirror y, make a half turn and transpose. Returns −1 or 1 for each of these: x is
// reversed, y is, and just one of them is. A bit that is added to the sign bit of a float turns its sign.
vec3 gaborSigns(uint turn) {
  uint halfTurn = ((turn >> 2u) << 31u) + 0x3f800000u;
  uint first = turn << 31u;
  uint second = (turn >> 1u) << 31u;
  return uintBitsToFloat(uvec3(first + halfTurn, second + halfTurn, first + second + 0x3f800000u));
}

vec2 gaborTransposed(vec2 vector, uint turn) {
  return turn > 7u ? vector.yx : vector;
}

// The seed of a lattice's node at the plane's anchor.
uint gaborAnchoredSeed(GaborPlane plane, vec2 cells) {
  ivec3 perAnchor = ivec3(GABOR_TILES_PER_ANCHOR * vec3(cells, 0.5 * cells.y));
  uvec2 node = uvec2(perAnchor.xy * plane.anchor + ivec2(perAnchor.z * plane.anchor.y, 0));
  return plane.seed + node.x * GABOR_STRIDE_X + node.y * GABOR_STRIDE_Y;
}

// The same for the lattice of the copies. The CPU has worked it out, unless the plane is warped.
uint gaborLatticeSeed(int layer, GaborPlane plane) {
#ifdef GABOR_SHAPE_WARP
  return gaborAnchoredSeed(plane, gaborLayout(layer).cells);
#else
  return gaborPlaneSeed(layer, gaborIndexOf(plane.side)).atAnchor + plane.salt;
#endif
}

// The width of a pixel in texels, and never zero.
float gaborTexels(int layer, GaborPlane plane) {
  vec2 squares = plane.steps.xy * plane.steps.xy + plane.steps.zw * plane.steps.zw;
  vec2 halves = gaborShapeTile(layer).halfSquares;
  return sqrt(halves.x * squares.x + (halves.y * squares.y + 1e-4));
}

// Noise of unit variance that is slower than the tile.
float gaborSlow(int layer, GaborPlane plane) {
  GaborLayout lattice = gaborLayout(layer);
  float fade = gaborFade(gaborTexels(layer, plane) * lattice.cellsPerTexel);
  return fade * gaborLatticeNoise(plane.position * lattice.cells, gaborLatticeSeed(layer, plane) + GABOR_STRIDE_LEVEL);
}

// Whether a footprint is round or magnified. Then a fetch needs no gradients, which make it dearer.
bool gaborIsRound(GaborShapeTile tile, vec4 steps, float footprint) {
  return footprint * footprint <= max(0.49, abs(steps.x * steps.w - steps.y * steps.z) * tile.roundArea);
}

vec4 gaborReadSmall(vec3 place, float levelShift, GaborTap tap) {
  return tap.isRound ? textureLod(gaborShapes, place, tap.level + levelShift) : textureGrad(gaborShapes, place, tap.steps.xy, tap.steps.zw);
}

// `stored` is one of `storedSlices`, and `index` says which. Software rasterizers make every fetch in every branch, so
// there are as few as will do.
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

// A plane that `isAlone` meets no other, and is not told where its pieces have their centres.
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

// Adds the chosen copies to the pile, each times `share`. Returns their slope on the plane, as a share of a full byte.
vec2 gaborAddCopies(int layer, vec4 planeSteps, bool isRound, GaborChoice choice, float share, inout GaborPile pile) {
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
    // A footprint is its own mirror image through its centre, so reversing x does for both signs.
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
