// Shapes whose size or direction varies: a plane for each step of both, so that each is rigid however fast they vary.
#ifdef GABOR_SHAPE_WARP
// A plane turned and shrunk by a matrix of 65536ths, by rows. Its anchor is multiplied in integers, which lose nothing.
fn gaborWarped(plane: GaborPlane, matrix: vec4f) -> GaborPlane {
  let anchors = plane.anchor.xyxy;
  let parts = vec4i(fract(matrix) * 65536.0);
  let low = vec4u(parts) * vec4u(anchors & vec4i(65535));
  let whole = vec4i(floor(matrix)) * anchors + parts * (anchors >> vec4u(16u)) + vec4i(low >> vec4u(16u));
  let moved = matrix * plane.position.xyxy + vec4f(vec4i(low & vec4u(65535u))) * (GABOR_TILES_PER_ANCHOR / 65536.0);
  return GaborPlane(moved.xz + moved.yw, whole.xz + whole.yw, matrix.xzxz * plane.steps.xxzz + matrix.ywyw * plane.steps.yyww, plane.seed, plane.side, plane.salt, plane.instance, plane.right, plane.up);
}

// Lays the planes of up to three steps around the local size and direction.
fn gaborLayWarped(layer: i32, plane: GaborPlane, local: GaborLocal, weight: f32, pile: ptr<function, GaborPile>) {
  let at = vec2f(log2(local.scale) * GABOR_SIZES_PER_OCTAVE, local.rotation * (GABOR_DIRECTIONS / GABOR_TAU));
  let within = fract(at);
  var shares = vec3f(1.0 - max(within.x, within.y), abs(within.x - within.y), min(within.x, within.y));
  let most = max(shares.x, max(shares.y, shares.z));
  let least = gaborLayout(layer).planeThreshold * most;
  shares = max(shares - least, vec3f(0.0)) / (most - least);
  for (var visited = 0; visited < 3; visited++) {
    let corner = gaborTake(&shares);
    let between = select(vec2f(0.0, 1.0), vec2f(1.0, 0.0), within.x >= within.y);
    let node = floor(at) + (select(select(vec2f(1.0), between, corner.isSecond), vec2f(0.0), corner.isFirst));
    let octave = floor(node.x / GABOR_SIZES_PER_OCTAVE);
    let angle = GABOR_TAU * (fract(node.y / GABOR_DIRECTIONS + 0.5) - 0.5);
    let turn = round(GABOR_TURN_STEPS * vec2f(cos(angle), sin(angle))) * round(GABOR_TURN_STEPS * exp2(octave - node.x / GABOR_SIZES_PER_OCTAVE)) * exp2(-octave) * (65536.0 / (GABOR_TURN_STEPS * GABOR_TURN_STEPS));
    let aspect = gaborRelief(layer).aspect;
    var warped = gaborWarped(plane, round(turn.xyyx * vec4f(1.0, -1.0 / aspect, aspect, 1.0)) / 65536.0);
    warped.seed += u32(i32(node.x * GABOR_DIRECTIONS) + (i32(node.y) & (i32(GABOR_DIRECTIONS) - 1))) * GABOR_STRIDE_WARP;
    gaborLay(layer, warped, turn / 65536.0, weight * corner.weight, vec2f(0.0), pile);
    if (corner.isLast) { break; }
  }
}
#endif
