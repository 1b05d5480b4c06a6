// An endless plane of an asset's shapes. The layout chooses up to three places in the tile, and mostly one fetch draws them.
//   GABOR_SCATTER       some layer's copies are scattered: see scatter.glsl
//   GABOR_COURSES       some layer's are laid in courses: see courses.glsl
//   GABOR_SHAPE_DATA    a second fetch, of slopes, roughness and occlusion
//   GABOR_LARGE_SHAPES  a terrain's large tiles lie in an array of their own
// Lengths count in tiles.
#ifdef GABOR_SHAPES
uniform highp sampler2DArray gaborShapes;
uniform highp sampler2DArray gaborPieces;
#ifdef GABOR_LARGE_SHAPES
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

// The four bits of a symmetry mirror x, mirror y, make a half turn and transpose. Shifted by the symmetry, each of these
// tables has in its sign bit whether x is reversed, whether y is, and whether just one of them is.
const uvec3 GABOR_REVERSALS = uvec3(0x5a5a0000u, 0x3c3c0000u, 0x66660000u);

// −1 for each of those three that holds, else 1.
vec3 gaborSigns(uint turn) {
  return uintBitsToFloat(((GABOR_REVERSALS << uvec3(turn)) & uvec3(0x80000000u)) | uvec3(0x3f800000u));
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
  return plane.seed + gaborPlaneSeed(layer, gaborIndexOf(plane.side)).anchorNode;
#endif
}

// Noise of unit variance that is slower than the tile.
float gaborSlow(int layer, GaborPlane plane) {
  GaborLayout lattice = gaborLayout(layer);
  float fade = gaborFade(length(plane.steps) * lattice.cellsPerStep);
  return fade * gaborLatticeNoise(plane.position * lattice.cells, gaborLatticeSeed(layer, plane) + GABOR_STRIDE_LEVEL);
}

// Stands for the mipmap level of a footprint that is neither round nor magnified.
const float GABOR_NOT_ROUND = -9.0;

// `texels` are a pixel's steps.
float gaborRoundLevel(vec4 texels, float footprint) {
  float area = abs(texels.x * texels.w - texels.y * texels.z);
  return footprint * footprint <= max(0.49, 1.05 * area) ? log2(max(0.01, footprint)) : GABOR_NOT_ROUND;
}

// A round footprint needs no gradients, which make a fetch dearer.
vec4 gaborReadShapes(GaborStoredSlice stored, vec2 uv, vec4 steps, float level) {
#ifdef GABOR_LARGE_SHAPES
  if (stored.isLarge) {
    if (level > GABOR_NOT_ROUND) return textureLod(gaborLargeShapes, vec3(uv, stored.slice), level + stored.levelShift);
    return textureGrad(gaborLargeShapes, vec3(uv, stored.slice), steps.xy, steps.zw);
  }
#endif
  if (level > GABOR_NOT_ROUND) return textureLod(gaborShapes, vec3(uv, stored.slice), level + stored.levelShift);
  return textureGrad(gaborShapes, vec3(uv, stored.slice), steps.xy, steps.zw);
}

vec2 gaborReadPiece(GaborStoredPieces stored, vec2 uv, float footprint) {
  float level = log2(max(0.01, footprint));
  return textureLod(gaborPieces, vec3(uv, stored.slice), level + stored.levelShift).xy;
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

// Adds the chosen copies to the pile, each times `share`. Returns their slope on the plane, as a share of a full byte.
vec2 gaborAddCopies(int layer, vec4 planeSteps, float roundLevel, GaborChoice choice, float share, inout GaborPile pile) {
  GaborStoredSlice colorSlice = gaborStoredSlice(layer, 0);
  GaborStoredSlice dataSlice = gaborStoredSlice(layer, 1);
  vec3 weights = share * choice.weights;
  pile.weight += weights.x + weights.y + weights.z;
  vec2 slope = vec2(0.0);
  for (int visited = 0; visited < 3; visited++) {
    GaborPick copy = gaborTake(weights);
    uint turn = copy.isFirst ? choice.turns.x : copy.isSecond ? choice.turns.y : choice.turns.z;
    vec3 signs = gaborSigns(turn);
    // A footprint is its own mirror image through its centre, so reversing x does for both signs.
    vec4 steps = vec4(gaborTransposed(planeSteps.xy, turn), gaborTransposed(planeSteps.zw, turn)) * vec4(signs.z, 1.0, signs.z, 1.0);
    vec2 uv = vec2(gaborPicked(copy, choice.us), gaborPicked(copy, choice.vs));
    vec4 color = gaborReadShapes(colorSlice, uv, steps, roundLevel);
#ifdef GABOR_SHAPE_DATA
    if (dataSlice.slice >= 0.0) {
      vec4 data = gaborReadShapes(dataSlice, uv, steps, roundLevel);
      pile.finish += copy.weight * data.zw;
      slope += copy.weight * gaborTransposed(signs.xy * (data.xy - GABOR_ZERO), turn);
    }
#endif
#ifdef GABOR_COURSES
    pile.color += copy.weight * vec4(choice.tone * color.rgb, 0.0);
#endif
    pile.color += copy.weight * color;
#ifdef GABOR_SHAPE_EXTRAS
    gaborAddCopyExtras(layer, uv, steps, roundLevel, copy.weight);
#endif
    if (copy.isLast) break;
  }
  return slope;
}
#endif
