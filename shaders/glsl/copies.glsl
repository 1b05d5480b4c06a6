// An endless plane of an asset's shapes. The layout chooses up to three places in the tile, and mostly one fetch draws them.
//   GABOR_SCATTER     some layer's copies are scattered: see scatter.glsl
//   GABOR_COURSES     some layer's are laid in courses: see courses.glsl
//   GABOR_SHAPE_DATA  a second fetch, of slopes, roughness and occlusion
// Lengths count in tiles.
#ifdef GABOR_SHAPES
uniform highp sampler2DArray gaborShapes;
uniform highp sampler2DArray gaborPieces;

// Which places of the tile show at a point: three copies, one in each component.
struct GaborChoice {
  vec3 us; // the point in the tile
  vec3 vs;
  vec3 weights;
  vec3 signX; // −1 for a copy that is mirrored
  vec3 signY;
  vec3 swap; // 1 for a copy that is transposed
  vec2 offset; // to the centre of the piece
  float reach; // how far that centre is, in cells
  float softness; // how gradually this plane blends with another
  float tone; // the share by which the colour is lighter than the tile's
};

// The tile at a point, less its means.
struct GaborSample {
  vec4 color; // and the height
  vec4 data; // the slope along x and y, roughness, occlusion
  vec2 offset; // to the centre of the piece
  float reach; // how far that centre is, in cells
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

GaborChoice gaborChooseScattered(int layer, GaborPlane plane, float footprint);
GaborChoice gaborChooseInCourses(int layer, GaborPlane plane, float footprint);

GaborChoice gaborChoose(int layer, GaborPlane plane, float footprint) {
#if defined(GABOR_SCATTER) && defined(GABOR_COURSES)
  if (gaborCoursing(layer).count > 0) return gaborChooseInCourses(layer, plane, footprint);
#endif
#ifdef GABOR_SCATTER
  return gaborChooseScattered(layer, plane, footprint);
#else
  return gaborChooseInCourses(layer, plane, footprint);
#endif
}

GaborSample gaborCopies(int layer, GaborPlane plane) {
  GaborShapeTile tile = gaborShapeTile(layer);
  float footprint = GABOR_ROOT_HALF * length(plane.steps * tile.size.xyxy);
  GaborChoice choice = gaborChoose(layer, plane, footprint);
  vec3 weights = choice.weights;
  GaborSample found = GaborSample(vec4(0.0), vec4(0.0), choice.offset, choice.reach, choice.softness, footprint);
  GaborMeans means = gaborMeans(layer);
  float area = abs(plane.steps.x * plane.steps.w - plane.steps.y * plane.steps.z) * tile.size.x * tile.size.y;
  float roundLevel = footprint * footprint <= 1.05 * area || footprint <= 0.7 ? log2(max(1.0, footprint)) : -1.0;
  for (int visited = 0; visited < 3; visited++) {
    vec3 pick = weights.x > 0.0 ? vec3(1.0, 0.0, 0.0) : weights.y > 0.0 ? vec3(0.0, 1.0, 0.0) : vec3(0.0, 0.0, 1.0);
    float weight = dot(pick, weights);
    weights *= 1.0 - pick;
    vec2 signs = vec2(dot(pick, choice.signX), dot(pick, choice.signY));
    bool swapped = dot(pick, choice.swap) > 0.5;
    vec4 steps = signs.xyxy * (swapped ? plane.steps.yxwz : plane.steps);
    vec2 uv = vec2(dot(pick, choice.us), dot(pick, choice.vs));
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
#ifdef GABOR_COURSES
  found.color += vec4(choice.tone * (found.color.rgb + means.color), 0.0);
#endif
  return found;
}
#endif
