// An endless plane of an asset's shapes. The layout chooses up to three places in the tile, and mostly one fetch draws them.
//   GABOR_SCATTER       some layer's copies are scattered: see scatter.wgsl
//   GABOR_COURSES       some layer's are laid in courses: see courses.wgsl
//   GABOR_SHAPE_DATA    a second fetch, of slopes, roughness and occlusion
//   GABOR_LARGE_SHAPES  a terrain's large tiles lie in an array of their own
// Lengths count in tiles.
#ifdef GABOR_SHAPES
var gaborShapes: texture_2d_array<f32>;
var gaborShapesSampler: sampler;
var gaborPieces: texture_2d_array<f32>;
var gaborPiecesSampler: sampler;
#ifdef GABOR_LARGE_SHAPES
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

// The four bits of a symmetry mirror x, mirror y, make a half turn and transpose. Shifted by the symmetry, each of these
// tables has in its sign bit whether x is reversed, whether y is, and whether just one of them is.
const GABOR_REVERSALS = vec3u(0x5a5a0000u, 0x3c3c0000u, 0x66660000u);

// −1 for each of those three that holds, else 1.
fn gaborSigns(turn: u32) -> vec3f {
  return bitcast<vec3f>(((GABOR_REVERSALS << vec3u(turn)) & vec3u(0x80000000u)) | vec3u(0x3f800000u));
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
  return plane.seed + gaborPlaneSeed(layer, gaborIndexOf(plane.side)).anchorNode;
#endif
}

// Noise of unit variance that is slower than the tile.
fn gaborSlow(layer: i32, plane: GaborPlane) -> f32 {
  let lattice = gaborLayout(layer);
  let fade = gaborFade(length(plane.steps) * lattice.cellsPerStep);
  return fade * gaborLatticeNoise(plane.position * lattice.cells, gaborLatticeSeed(layer, plane) + GABOR_STRIDE_LEVEL);
}

// Stands for the mipmap level of a footprint that is neither round nor magnified.
const GABOR_NOT_ROUND = -9.0;

// `texels` are a pixel's steps.
fn gaborRoundLevel(texels: vec4f, footprint: f32) -> f32 {
  let area = abs(texels.x * texels.w - texels.y * texels.z);
  return select(GABOR_NOT_ROUND, log2(max(0.01, footprint)), footprint * footprint <= max(0.49, 1.05 * area));
}

// A round footprint needs no gradients, which make a fetch dearer.
fn gaborReadShapes(stored: GaborStoredSlice, uv: vec2f, steps: vec4f, level: f32) -> vec4f {
#ifdef GABOR_LARGE_SHAPES
  if (stored.isLarge) {
    if (level > GABOR_NOT_ROUND) { return textureSampleLevel(gaborLargeShapes, gaborLargeShapesSampler, uv, i32(stored.slice), level + stored.levelShift); }
    return textureSampleGrad(gaborLargeShapes, gaborLargeShapesSampler, uv, i32(stored.slice), steps.xy, steps.zw);
  }
#endif
  if (level > GABOR_NOT_ROUND) { return textureSampleLevel(gaborShapes, gaborShapesSampler, uv, i32(stored.slice), level + stored.levelShift); }
  return textureSampleGrad(gaborShapes, gaborShapesSampler, uv, i32(stored.slice), steps.xy, steps.zw);
}

fn gaborReadPiece(stored: GaborStoredPieces, uv: vec2f, footprint: f32) -> vec2f {
  let level = log2(max(0.01, footprint));
  return textureSampleLevel(gaborPieces, gaborPiecesSampler, uv, i32(stored.slice), level + stored.levelShift).xy;
}

fn gaborChoose(layer: i32, plane: GaborPlane, footprint: f32) -> GaborChoice {
#if defined(GABOR_SCATTER) && defined(GABOR_COURSES)
  if (gaborCoursing(layer).count > 0) { return gaborChooseInCourses(layer, plane, footprint); }
#endif
#ifdef GABOR_SCATTER
  return gaborChooseScattered(layer, plane, footprint);
#else
  return gaborChooseInCourses(layer, plane, footprint);
#endif
}

// Adds the chosen copies to the pile, each times `share`. Returns their slope on the plane, as a share of a full byte.
fn gaborAddCopies(layer: i32, planeSteps: vec4f, roundLevel: f32, choice: GaborChoice, share: f32, pile: ptr<function, GaborPile>) -> vec2f {
  let colorSlice = gaborStoredSlice(layer, 0);
  let dataSlice = gaborStoredSlice(layer, 1);
  var weights = share * choice.weights;
  (*pile).weight += weights.x + weights.y + weights.z;
  var slope = vec2f(0.0);
  for (var visited = 0; visited < 3; visited++) {
    let copy = gaborTake(&weights);
    let turn = select(select(choice.turns.z, choice.turns.y, copy.isSecond), choice.turns.x, copy.isFirst);
    let signs = gaborSigns(turn);
    // A footprint is its own mirror image through its centre, so reversing x does for both signs.
    let steps = vec4f(gaborTransposed(planeSteps.xy, turn), gaborTransposed(planeSteps.zw, turn)) * vec4f(signs.z, 1.0, signs.z, 1.0);
    let uv = vec2f(gaborPicked(copy, choice.us), gaborPicked(copy, choice.vs));
    let color = gaborReadShapes(colorSlice, uv, steps, roundLevel);
#ifdef GABOR_SHAPE_DATA
    if (dataSlice.slice >= 0.0) {
      let data = gaborReadShapes(dataSlice, uv, steps, roundLevel);
      (*pile).finish += copy.weight * data.zw;
      slope += copy.weight * gaborTransposed(signs.xy * (data.xy - GABOR_ZERO), turn);
    }
#endif
#ifdef GABOR_COURSES
    (*pile).color += copy.weight * vec4f(choice.tone * color.rgb, 0.0);
#endif
    (*pile).color += copy.weight * color;
#ifdef GABOR_SHAPE_EXTRAS
    gaborAddCopyExtras(layer, uv, steps, roundLevel, copy.weight);
#endif
    if (copy.isLast) { break; }
  }
  return slope;
}
#endif
