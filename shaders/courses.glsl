// Lays a tile out in courses (rows of stones or planks), and shifts each course lengthwise by a random amount. A course
// is laid in runs one tile long, which start and end at the same joint, so no stone is cut. A tile that simply repeats
// is one course that is never shifted. Lengths are in tiles, and x runs along the courses.
#ifdef GABOR_COURSES

// One course (row of stones or planks) of the tile. Each component of `joints` packs the positions of two joints
// between stones, in twelve bits each.
struct GaborCourse {
  float top;
  float bottom;
  ivec2 joints;
};

GaborCourse gaborCourse(int layer, int index) {
  vec4 texel = texelFetch(gaborTable, gaborCoursing(layer).first + ivec2(index, 0), 0);
  return GaborCourse(texel.x, texel.y, ivec2(texel.zw));
}

// Describes a point within a run: a section of a course (row of stones) that is one tile long.
struct GaborRun {
  float u; // the point's coordinate in the tile, along the course
  float within; // how far the point is along the run, from 0 to 1
  uint stones; // random bits that change only at joints, so they are constant across a stone
};

// Locates position `x` in a run: a section, one tile long, of a course (row of stones). `seeds` holds the courses'
// random seed and the mesh instance's seed offset. `index` is the course's index in the tile, and `number` its index on
// the whole plane. `runOffset` is 0 for the run under the point, −1 for the previous run and 1 for the next.
GaborRun gaborRun(int layer, int index, int number, float x, int anchor, uvec2 seeds, int runOffset) {
  GaborCoursing coursing = gaborCoursing(layer);
  GaborCourse course = gaborCourse(layer, index);
  ivec4 joints = (course.joints.xxyy >> ivec4(0, 12, 0, 12)) & 4095;
  uint courseBits = gaborHash(seeds.x + uint(number) * GABOR_STRIDE_Y);
  float first = float(joints.x) / coursing.texels;
  float along = x - first - floor(float(courseBits & 4095u) * (coursing.shifts / 4096.0)) / coursing.shifts;
  int run = int(floor(along)) + anchor + runOffset;
#ifdef GABOR_WRAP
  float period = gaborClosure(layer).lengths.x;
  if (period > 0.0 && seeds.y != 0u && !coursing.repeats) {
    // So that mesh instances match at their edges, all of them draw the same stones across the wrap seam, from the
    // row's first joint to the next joint. The rest of the row is seeded per instance.
    vec3 ahead = 1.0 - fract(vec3(joints.xxx - joints.yzw) / coursing.texels);
    bool hasBond = coursing.shifts < coursing.texels;
    float lead = hasBond ? 1.0 / coursing.shifts : min(GABOR_SHARED_LEAD * period, min(ahead.x, min(ahead.y, ahead.z)));
    along = x + lead * (hasBond ? fract(-first * coursing.shifts) : float(courseBits & 4095u) / 4096.0);
    along -= period * floor(along / period);
    if (along < lead) return GaborRun(first + along, 0.5, courseBits);
    courseBits = gaborHash(courseBits + seeds.y);
    along -= lead;
    period -= lead;
    if (joints.x == GABOR_NO_JOINT) return GaborRun(along + float(courseBits & 4095u) / 4096.0, 0.5, courseBits);
  }
  // If the pattern wraps, the row of stones restarts at its first joint after each wrap period. The row's last run
  // (section one tile long) is therefore cut short.
  if (period > 0.0) {
    along -= period * floor(along / period);
    run = clamp(int(along) + runOffset, 0, int(ceil(period - 1e-4)) - 1);
  }
#endif
  uint bits = gaborHash(courseBits + uint(run) * GABOR_STRIDE_X);
  ivec2 pair = (bits & 1u) == 0u ? joints.xy : joints.zw;
  int joint = (bits & 2u) == 0u ? pair.x : pair.y;
  return GaborRun(float(joint) / coursing.texels + fract(along), fract(along), joint == GABOR_NO_JOINT ? courseBits : bits);
}

GaborChoice gaborChooseInCourses(int layer, GaborPlane plane, float footprint) {
  GaborCoursing coursing = gaborCoursing(layer);
  vec2 at = coursing.isUpright ? plane.position.yx : plane.position;
  ivec2 anchor = int(GABOR_TILES_PER_ANCHOR) * (coursing.isUpright ? plane.anchor.yx : plane.anchor);
  uvec2 seeds = uvec2(plane.seed, plane.instance);
  vec2 periods = vec2(0.0);
#ifdef GABOR_WRAP
  periods = gaborClosure(layer).lengths;
  if (periods.y > 0.0) {
    at.y -= periods.y * floor(at.y / periods.y);
    anchor.y = 0;
  }
#endif
  // If the pattern wraps, mesh instances must match at their edges, so they share one layout of the rows of stones.
  // Otherwise each instance gets a random offset.
  if (periods.x + periods.y > 0.0) seeds.x -= plane.salt;
  else at += gaborSaltShift(plane.salt);

  // Find the course (row of stones) that contains v. Courses have similar heights, so the first guess is usually right
  // or close.
  float v = fract(at.y);
  int index = min(int(v * float(coursing.count)), coursing.count - 1);
  GaborCourse course = gaborCourse(layer, index);
  for (int tries = 1; tries < GABOR_MAX_COURSES; tries++) {
    if (v >= course.top && v <= course.bottom) break;
    index += v < course.top ? -1 : 1;
    course = gaborCourse(layer, index);
  }
  int number = (int(floor(at.y)) + anchor.y) * coursing.count + index;
  GaborRun own = gaborRun(layer, index, number, at.x, anchor.x, seeds, 0);

  // Within a few texels of a joint, blend in the neighbouring run (section of this row) and the neighbouring row.
  vec2 gaps = vec2(min(own.within, 1.0 - own.within), min(v - course.top, course.bottom - v));
  vec2 shares = max(0.5 - 0.5 * gaps / coursing.blend, 0.0);
  vec3 along = vec3(own.u);
  if (shares.x > 0.0) along.y = gaborRun(layer, index, number, at.x, anchor.x, seeds, own.within < 0.5 ? -1 : 1).u;
  vec3 across = vec3(v);
  if (shares.y > 0.0) {
    int beside = number + ((v - course.top) < (course.bottom - v) ? -1 : 1);
    int besideIndex = (index + beside - number + coursing.count) % coursing.count;
#ifdef GABOR_WRAP
    int courses = gaborClosure(layer).courses;
    if (periods.y > 0.0 && (beside < 0 || beside >= courses)) {
      across.z += beside < 0 ? periods.y : -periods.y;
      beside = (beside + courses) % courses;
      besideIndex = beside % coursing.count;
    }
#endif
    along.z = gaborRun(layer, besideIndex, beside, at.x, anchor.x, seeds, 0).u;
  }
  vec3 us = coursing.isUpright ? across : along;
  vec3 vs = coursing.isUpright ? along : across;

  // The map holds two brightness offsets (tones) for each stone: the stone's original tone and a random tone. Mixing
  // the two by the sine and cosine of an angle keeps the variance of the tones.
  vec2 cells = gaborLayout(layer).cells;
  float angle = GABOR_TAU * (float(own.stones >> 24u) / 256.0 - 0.5);
  if (coursing.repeats) angle = GABOR_TONE_WANDER * gaborLatticeNoise(plane.position * cells, gaborLatticeSeed(layer, plane) + GABOR_STRIDE_WARP);
  vec2 tones = gaborReadPiece(gaborStoredPieces(layer), vec2(us.x, vs.x), log2(footprint) + gaborStoredPieces(layer).levelShift) - GABOR_ZERO;
  float tone = dot(tones, vec2(sin(angle) - 1.0, cos(angle))) * (GABOR_TONE_RANGE * 255.0 / 127.0);
  float grain = coursing.grain * gaborFade(GABOR_GRAIN_REACH * GABOR_ROOT_HALF * length(plane.steps * coursing.grainCells.xyxy));
  if (grain > 0.0) tone += grain * gaborLatticeNoise(plane.position * coursing.grainCells, gaborAnchoredSeed(plane, coursing.grainCells) + GABOR_STRIDE_Z);

  vec3 weights = vec3((1.0 - shares.x) * (1.0 - shares.y), shares.x * (1.0 - shares.y), shares.y);
  return GaborChoice(us, vs, weights, uvec3(0u), vec2(0.0), 0.0, gaborLayout(layer).softness, tone);
}
#endif
