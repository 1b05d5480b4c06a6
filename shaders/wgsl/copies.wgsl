// An endless plane of an asset's shapes. The layout chooses up to three places in the tile, and mostly one fetch draws them.
//   GABOR_SCATTER     some layer's copies are scattered: see scatter.wgsl
//   GABOR_COURSES     some layer's are laid in courses: see courses.wgsl
//   GABOR_SHAPE_DATA  a second fetch, of slopes, roughness and occlusion
// Lengths count in tiles.
#ifdef GABOR_SHAPES
var gaborShapes: texture_2d_array<f32>;
var gaborShapesSampler: sampler;
var gaborPieces: texture_2d_array<f32>;
var gaborPiecesSampler: sampler;

// Which places of the tile show at a point: three copies, one in each component.
struct GaborChoice {
  us: vec3f, // the point in the tile
  vs: vec3f,
  weights: vec3f,
  signX: vec3f, // −1 for a copy that is mirrored
  signY: vec3f,
  swap: vec3f, // 1 for a copy that is transposed
  offset: vec2f, // to the centre of the piece
  reach: f32, // how far that centre is, in cells
  softness: f32, // how gradually this plane blends with another
  tone: f32, // the share by which the colour is lighter than the tile's
};

// The tile at a point, less its means.
struct GaborSample {
  color: vec4f, // and the height
  data: vec4f, // the slope along x and y, roughness, occlusion
  offset: vec2f, // to the centre of the piece
  reach: f32, // how far that centre is, in cells
  softness: f32,
  footprint: f32, // in texels
};

// The seed of the lattice's node at the plane's anchor.
fn gaborAnchoredSeed(plane: GaborPlane, cells: vec2f) -> u32 {
  let perAnchor = vec3i(GABOR_TILES_PER_ANCHOR * vec3f(cells, 0.5 * cells.y));
  let node = vec2u(perAnchor.xy * plane.anchor + vec2i(perAnchor.z * plane.anchor.y, 0));
  return plane.seed + node.x * GABOR_STRIDE_X + node.y * GABOR_STRIDE_Y;
}

// Noise of unit variance that is slower than the tile.
fn gaborSlow(layer: i32, plane: GaborPlane) -> f32 {
  let cells = gaborLayout(layer).cells;
  let fade = gaborFade(GABOR_ROOT_HALF * length(plane.steps) * max(cells.x, cells.y));
  return fade * gaborLatticeNoise(plane.position * cells, gaborAnchoredSeed(plane, cells) + GABOR_STRIDE_LEVEL);
}

// A round footprint has a `level` of 0 or more, and needs no gradients, which make a fetch dearer.
fn gaborReadShapes(uv: vec2f, slice: f32, steps: vec4f, level: f32) -> vec4f {
  if (level >= 0.0) { return textureSampleLevel(gaborShapes, gaborShapesSampler, uv, i32(slice), level); }
  return textureSampleGrad(gaborShapes, gaborShapesSampler, uv, i32(slice), steps.xy, steps.zw);
}

fn gaborReadPiece(u: f32, v: f32, slice: f32, level: f32) -> vec2f {
  return textureSampleLevel(gaborPieces, gaborPiecesSampler, vec2f(u, v), i32(slice), level).xy;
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

fn gaborCopies(layer: i32, plane: GaborPlane) -> GaborSample {
  let tile = gaborShapeTile(layer);
  let footprint = GABOR_ROOT_HALF * length(plane.steps * tile.size.xyxy);
  let choice = gaborChoose(layer, plane, footprint);
  var weights = choice.weights;
  var found = GaborSample(vec4f(0.0), vec4f(0.0), choice.offset, choice.reach, choice.softness, footprint);
  let means = gaborMeans(layer);
  let area = abs(plane.steps.x * plane.steps.w - plane.steps.y * plane.steps.z) * tile.size.x * tile.size.y;
  let roundLevel = select(-1.0, log2(max(1.0, footprint)), footprint * footprint <= 1.05 * area || footprint <= 0.7);
  for (var visited = 0; visited < 3; visited++) {
    let pick = select(select(vec3f(0.0, 0.0, 1.0), vec3f(0.0, 1.0, 0.0), weights.y > 0.0), vec3f(1.0, 0.0, 0.0), weights.x > 0.0);
    let weight = dot(pick, weights);
    weights *= 1.0 - pick;
    let signs = vec2f(dot(pick, choice.signX), dot(pick, choice.signY));
    let swapped = dot(pick, choice.swap) > 0.5;
    let steps = signs.xyxy * (select(plane.steps, plane.steps.yxwz, swapped));
    let uv = vec2f(dot(pick, choice.us), dot(pick, choice.vs));
    found.color += weight * (gaborReadShapes(uv, tile.slice, steps, roundLevel) - vec4f(means.color, GABOR_ZERO));
#ifdef GABOR_SHAPE_DATA
    if (tile.hasData) {
      let data = gaborReadShapes(uv, tile.slice + 1.0, steps, roundLevel) - vec4f(vec2f(GABOR_ZERO), means.roughness, means.occlusion);
      let slope = signs * data.xy;
      found.data += weight * vec4f(select(slope, slope.yx, swapped), data.zw);
    }
#endif
#ifdef GABOR_SHAPE_EXTRAS
    gaborAddCopyExtras(layer, uv, steps, roundLevel, weight);
#endif
    if (weights.y + weights.z <= 0.0) { break; }
  }
#ifdef GABOR_COURSES
  found.color += vec4f(choice.tone * (found.color.rgb + means.color), 0.0);
#endif
  return found;
}
#endif
