// Draws the photo's tile where its scale or rotation varies over the surface. Both are quantized, and each step gets a
// separate plane of tile copies, so stones and other shapes stay undistorted however fast the parameters vary.
#ifdef GABOR_SHAPE_WARP
// Rotates and scales a plane by a row-major matrix whose entries are multiples of 1/65536. The position's large integer
// part, `plane.anchor`, is transformed in integer arithmetic, so no precision is lost far from the origin.
GaborPlane gaborWarped(GaborPlane plane, vec4 matrix) {
  ivec4 anchors = plane.anchor.xyxy;
  ivec4 parts = ivec4(fract(matrix) * 65536.0);
  uvec4 low = uvec4(parts) * uvec4(anchors & 65535);
  ivec4 whole = ivec4(floor(matrix)) * anchors + parts * (anchors >> 16) + ivec4(low >> 16u);
  vec4 moved = matrix * plane.position.xyxy + vec4(ivec4(low & 65535u)) * (GABOR_TILES_PER_ANCHOR / 65536.0);
  return GaborPlane(moved.xz + moved.yw, whole.xz + whole.yw, matrix.xzxz * plane.steps.xxzz + matrix.ywyw * plane.steps.yyww, plane.seed, plane.side, plane.salt, plane.instance, plane.right, plane.up);
}

// Blends up to three planes of tile copies into the accumulator `pile`: one plane for each of the quantized scales and
// rotations that are nearest to the local values.
void gaborLayWarped(int layer, GaborPlane plane, GaborLocal local, float weight, inout GaborAccumulator pile) {
  vec2 at = vec2(log2(local.scale) * GABOR_SIZES_PER_OCTAVE, local.rotation * (GABOR_DIRECTIONS / GABOR_TAU));
  vec2 within = fract(at);
  vec3 shares = vec3(1.0 - max(within.x, within.y), abs(within.x - within.y), min(within.x, within.y));
  float most = max(shares.x, max(shares.y, shares.z));
  float least = gaborLayout(layer).planeThreshold * most;
  shares = max(shares - least, vec3(0.0)) / (most - least);
  for (int visited = 0; visited < 3; visited++) {
    GaborPick corner = gaborTake(shares);
    vec2 between = within.x >= within.y ? vec2(1.0, 0.0) : vec2(0.0, 1.0);
    vec2 node = floor(at) + (corner.isFirst ? vec2(0.0) : corner.isSecond ? between : vec2(1.0));
    float octave = floor(node.x / GABOR_SIZES_PER_OCTAVE);
    float angle = GABOR_TAU * (fract(node.y / GABOR_DIRECTIONS + 0.5) - 0.5);
    vec2 turn = round(GABOR_TURN_STEPS * vec2(cos(angle), sin(angle))) * round(GABOR_TURN_STEPS * exp2(octave - node.x / GABOR_SIZES_PER_OCTAVE)) * exp2(-octave) * (65536.0 / (GABOR_TURN_STEPS * GABOR_TURN_STEPS));
    float aspect = gaborRelief(layer).aspect;
    GaborPlane warped = gaborWarped(plane, round(turn.xyyx * vec4(1.0, -1.0 / aspect, aspect, 1.0)) / 65536.0);
    warped.seed += uint(int(node.x * GABOR_DIRECTIONS) + (int(node.y) & (int(GABOR_DIRECTIONS) - 1))) * GABOR_STRIDE_WARP;
    gaborLay(layer, warped, turn / 65536.0, weight * corner.weight, vec2(0.0), pile);
    if (corner.isLast) break;
  }
}
#endif
