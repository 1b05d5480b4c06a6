// The layouts that keep lines whole. Each course of the tile is shifted along itself. It is laid in runs of one tile's
// length, and each run starts at one of the course's joints, so it also ends at that joint and no stone is cut. A tile
// that simply repeats is one course that is never shifted. Lengths count in tiles, with x along the courses.
#ifdef GABOR_COURSES

// One run of a course, at a point.
struct GaborRun {
  float u; // the point in the tile
  float within; // how far the point is along the run, from 0 to 1
  uint stones; // random bits that are the same wherever no joint lies between
};

// `number` counts courses over the whole plane. `further` picks the run before or after the one under the point.
GaborRun gaborRun(int layer, int index, int number, float x, int anchor, uint seed, int further) {
  GaborCoursing coursing = gaborCoursing(layer);
  ivec4 joints = (gaborCourse(layer, index).joints.xxyy >> ivec4(0, 12, 0, 12)) & 4095;
#ifdef GABOR_PERIODIC
  number = index;
#endif
  uint courseBits = gaborHash(seed + uint(number) * GABOR_STRIDE_Y);
  float along = x - float(joints.x) / coursing.texels - floor(float(courseBits & 4095u) * (coursing.shifts / 4096.0)) / coursing.shifts;
  uint bits = gaborHash(courseBits + uint(int(floor(along)) + anchor + further) * GABOR_STRIDE_X);
#ifdef GABOR_PERIODIC
  bits = courseBits;
#endif
  ivec2 pair = (bits & 1u) == 0u ? joints.xy : joints.zw;
  int joint = (bits & 2u) == 0u ? pair.x : pair.y;
  return GaborRun(float(joint) / coursing.texels + fract(along), fract(along), joint == GABOR_NO_JOINT ? courseBits : bits);
}

GaborChoice gaborChooseInCourses(int layer, GaborPlane plane, float footprint) {
  GaborCoursing coursing = gaborCoursing(layer);
  GaborShapeTile tile = gaborShapeTile(layer);
  vec2 at = coursing.isUpright ? plane.position.yx : plane.position;
  ivec2 anchor = int(GABOR_TILES_PER_ANCHOR) * (coursing.isUpright ? plane.anchor.yx : plane.anchor);

  // Courses are about equally high, so the search starts near its end.
  float v = fract(at.y);
  int index = min(int(v * float(coursing.count)), coursing.count - 1);
  GaborCourse course = gaborCourse(layer, index);
  for (int tries = 1; tries < GABOR_MOST_COURSES; tries++) {
    if (v >= course.top && v <= course.bottom) break;
    index += v < course.top ? -1 : 1;
    course = gaborCourse(layer, index);
  }
  int number = (int(floor(at.y)) + anchor.y) * coursing.count + index;
  GaborRun own = gaborRun(layer, index, number, at.x, anchor.x, plane.seed, 0);

  // Across a joint, the nearest run and the nearest course blend in over a few texels.
  vec2 gaps = vec2(min(own.within, 1.0 - own.within), min(v - course.top, course.bottom - v));
  vec2 shares = max(0.5 - 0.5 * gaps / coursing.blend, 0.0);
  vec3 along = vec3(own.u);
  if (shares.x > 0.0) along.y = gaborRun(layer, index, number, at.x, anchor.x, plane.seed, own.within < 0.5 ? -1 : 1).u;
  if (shares.y > 0.0) {
    int side = v - course.top < course.bottom - v ? -1 : 1;
    along.z = gaborRun(layer, (index + side + coursing.count) % coursing.count, number + side, at.x, anchor.x, plane.seed, 0).u;
  }
  vec3 us = coursing.isUpright ? vec3(v) : along;
  vec3 vs = coursing.isUpright ? along : vec3(v);

  // The map holds each stone's own tone and a random one. Turning from the first towards the second keeps their spread.
  vec2 cells = gaborLayout(layer).cells;
  float angle = GABOR_TAU * (float(own.stones >> 24u) / 256.0 - 0.5);
  if (coursing.repeats) angle = GABOR_TONE_WANDER * gaborLatticeNoise(plane.position * cells, gaborAnchoredSeed(plane, cells) + GABOR_STRIDE_WARP);
  vec2 tones = gaborReadPiece(us.x, vs.x, tile.pieceSlice, log2(max(1.0, 0.5 * footprint))) - GABOR_ZERO;
  float tone = dot(tones, vec2(sin(angle) - 1.0, cos(angle))) * (GABOR_TONE_RANGE * 255.0 / 127.0);
  float grain = coursing.grain * gaborFade(GABOR_GRAIN_REACH * GABOR_ROOT_HALF * length(plane.steps * coursing.grainCells.xyxy));
  if (grain > 0.0) tone += grain * gaborLatticeNoise(plane.position * coursing.grainCells, gaborAnchoredSeed(plane, coursing.grainCells) + GABOR_STRIDE_Z);

  vec3 weights = vec3((1.0 - shares.x) * (1.0 - shares.y), shares.x * (1.0 - shares.y), shares.y);
  return GaborChoice(us, vs, weights, vec3(1.0), vec3(1.0), vec3(0.0), vec2(0.0), 0.0, gaborLayout(layer).softness, tone);
}
#endif
