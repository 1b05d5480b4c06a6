// An endless plane of an asset's shapes. The layout chooses up to three places in the tile, and mostly one fetch draws them.
//   GABOR_SCATTER       some layer's copies are scattered: see scatter.wgsl
//   GABOR_COURSES       some layer's are laid in courses: see courses.wgsl
//   GABOR_SHAPE_DATA    a second fetch, of slopes, roughness and occlusion
//   GABOR_LARGE_SLICES  up to so many slices of a terrain's large tiles lie in an array of their own
// Lengths count in tiles.
#ifdef GABOR_SHAPES
var gaborShapes: texture_2d_array<f32>;
var gaborShapesSampler: sampler;
var gaborPieces: texture_2d_array<f32>;
var gaborPiecesSampler: sampler;
#if GABOR_LARGE_SLICES > 0
var gaborLargeShapes: texture_2d_array<f32>;
var gaborLargeShapesSampler: sampler;
#endif

// Which places of the tile show at a point: three copies, one in each component.
struct GaborChoice {
  us: vec3f, // the point in the tile
  vs: vec3f,
  weights: vec3f,
  turns: vec3u, // each copy's symmetry: see `gaborSigns`
  offset: vec2f, // to the centre of the piece
  reach: f32, // how far that centre is, in cells
  softness: f32, // how gradually this plane blends with another
  tone: f32, // the share by which the colour is lighter than the tile's
};

// The planes so far. Colour, height and finish are sums of texels by their weights, with the means still in them.
struct GaborPile {
  color: vec4f, // and the height
  finish: vec2f, // roughness, occlusion
  weight: f32, // the sum of the texels' weights
  slope: vec3f, // in the world
  claim: f32, // the highest
  footprint: f32, // in texels
  slow: vec2f, // the slow noise by weight, and the sum of the weights' squares
};

// The four bits of a symmetry mirror x, mirror y, make a half turn and transpose. Returns −1 or 1 for each of these: x is
// reversed, y is, and just one of them is. A bit that is added to the sign bit of a float turns its sign.
fn gaborSigns(turn: u32) -> vec3f {
  let halfTurn = ((turn >> 2u) << 31u) + 0x3f800000u;
  let first = turn << 31u;
  let second = (turn >> 1u) << 31u;
  return bitcast<vec3f>(vec3u(first + halfTurn, second + halfTurn, first + second + 0x3f800000u));
}

fn gaborTransposed(vector: vec2f, turn: u32) -> vec2f {
  return select(vector, vector.yx, turn > 7u);
}

// The seed of a lattice's node at the plane's anchor.
fn gaborAnchoredSeed(plane: GaborPlane, cells: vec2f) -> u32 {
  let perAnchor = vec3i(GABOR_TILES_PER_ANCHOR * vec3f(cells, 0.5 * cells.y));
  let node = vec2u(perAnchor.xy * plane.anchor + vec2i(perAnchor.z * plane.anchor.y, 0));
  return plane.seed + node.x * GABOR_STRIDE_X + node.y * GABOR_STRIDE_Y;
}

// The same for the lattice of the copies. The CPU has worked it out, unless the plane is warped.
fn gaborLatticeSeed(layer: i32, plane: GaborPlane) -> u32 {
#ifdef GABOR_SHAPE_WARP
  return gaborAnchoredSeed(plane, gaborLayout(layer).cells);
#else
  return gaborPlaneSeed(layer, gaborIndexOf(plane.side)).atAnchor + plane.salt;
#endif
}

// The width of a pixel in texels, and never zero.
fn gaborTexels(layer: i32, plane: GaborPlane) -> f32 {
  let squares = plane.steps.xy * plane.steps.xy + plane.steps.zw * plane.steps.zw;
  let halves = gaborShapeTile(layer).halfSquares;
  return sqrt(halves.x * squares.x + (halves.y * squares.y + 1e-4));
}

// Noise of unit variance that is slower than the tile.
fn gaborSlow(layer: i32, plane: GaborPlane) -> f32 {
  let lattice = gaborLayout(layer);
  let fade = gaborFade(gaborTexels(layer, plane) * lattice.cellsPerTexel);
  return fade * gaborLatticeNoise(plane.position * lattice.cells, gaborLatticeSeed(layer, plane) + GABOR_STRIDE_LEVEL);
}

// Whether a footprint is round or magnified. Then a fetch needs no gradients, which make it dearer.
fn gaborIsRound(tile: GaborShapeTile, steps: vec4f, footprint: f32) -> bool {
  return footprint * footprint <= max(0.49, abs(steps.x * steps.w - steps.y * steps.z) * tile.roundArea);
}

fn gaborReadSmall(place: vec3f, levelShift: f32, tap: GaborTap) -> vec4f {
  if (tap.isRound) { return textureSampleLevel(gaborShapes, gaborShapesSampler, place.xy, i32(place.z), tap.level + levelShift); }
  return textureSampleGrad(gaborShapes, gaborShapesSampler, place.xy, i32(place.z), tap.steps.xy, tap.steps.zw);
}

// `stored` is one of `storedSlices`, and `index` says which. Software rasterizers make every fetch in every branch, so
// there are as few as will do.
fn gaborReadShapes(index: i32, stored: vec2f, tap: GaborTap) -> vec4f {
  let place = vec3f(tap.uv, stored.x);
#if GABOR_LARGE_SLICES > 0
  let isLarge = index < GABOR_LARGE_SLICES && stored.x >= GABOR_LARGE_MARK;
  if (isLarge) { return textureSampleGrad(gaborLargeShapes, gaborLargeShapesSampler, tap.uv, i32(stored.x - GABOR_LARGE_MARK), tap.steps.xy, tap.steps.zw); }
#endif
  return gaborReadSmall(place, stored.y, tap);
}

fn gaborReadPiece(stored: GaborStoredPieces, uv: vec2f, level: f32) -> vec2f {
  return textureSampleLevel(gaborPieces, gaborPiecesSampler, uv, i32(stored.slice), level).xy;
}


// A plane that `isAlone` meets no other, and is not told where its pieces have their centres.
fn gaborChoose(layer: i32, plane: GaborPlane, footprint: f32, isAlone: bool) -> GaborChoice {
#if defined(GABOR_SCATTER) && defined(GABOR_COURSES)
  if (gaborCoursing(layer).count > 0) { return gaborChooseInCourses(layer, plane, footprint); }
#endif
#ifdef GABOR_SCATTER
  return gaborChooseScattered(layer, plane, footprint, isAlone);
#else
  return gaborChooseInCourses(layer, plane, footprint);
#endif
}

// Adds the chosen copies to the pile, each times `share`. Returns their slope on the plane, as a share of a full byte.
fn gaborAddCopies(layer: i32, planeSteps: vec4f, isRound: bool, choice: GaborChoice, share: f32, pile: ptr<function, GaborPile>) -> vec2f {
  let stored = gaborStoredSlices(layer, 0);
  var weights = share * choice.weights;
#ifdef GABOR_LOW
  (*pile).weight += share;
#else
  (*pile).weight += weights.x + weights.y + weights.z;
#endif
  var slope = vec2f(0.0);
  for (var visited = 0; visited < 3; visited++) {
    var copy = gaborTake(&weights);
#ifdef GABOR_LOW
    copy = GaborPick(copy.isFirst, copy.isSecond, share, true);
#endif
    let turn = select(select(choice.turns.z, choice.turns.y, copy.isSecond), choice.turns.x, copy.isFirst);
    let signs = gaborSigns(turn);
    // A footprint is its own mirror image through its centre, so reversing x does for both signs.
    let steps = vec4f(gaborTransposed(planeSteps.xy, turn), gaborTransposed(planeSteps.zw, turn)) * vec4f(signs.z, 1.0, signs.z, 1.0);
    let tap = GaborTap(vec2f(gaborPicked(copy, choice.us), gaborPicked(copy, choice.vs)), steps, log2((*pile).footprint), isRound);
    let color = gaborReadShapes(0, stored.even, tap);
#ifdef GABOR_SHAPE_DATA
    if (stored.odd.x >= 0.0) {
      let data = gaborReadShapes(1, stored.odd, tap);
      (*pile).finish += copy.weight * data.zw;
      slope += copy.weight * gaborTransposed(signs.xy * (data.xy - GABOR_ZERO), turn);
    }
#endif
#ifdef GABOR_COURSES
    (*pile).color += copy.weight * vec4f(choice.tone * color.rgb, 0.0);
#endif
    (*pile).color += copy.weight * color;
#ifdef GABOR_SHAPE_EXTRAS
    gaborAddCopyExtras(layer, tap, copy.weight);
#endif
    if (copy.isLast) { break; }
  }
  return slope;
}
#endif
