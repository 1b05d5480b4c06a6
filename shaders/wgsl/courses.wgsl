// The layouts that keep lines whole. Each course of the tile is shifted along itself. It is laid in runs of one tile's
// length, and each run starts at one of the course's joints, so it also ends at that joint and no stone is cut. A tile
// that simply repeats is one course that is never shifted. Lengths count in tiles, with x along the courses.
#ifdef GABOR_COURSES

// One run of a course, at a point.
struct GaborRun {
  u: f32, // the point in the tile
  within: f32, // how far the point is along the run, from 0 to 1
  stones: u32, // random bits that are the same wherever no joint lies between
};

// `seeds` are that of the courses and the instance's salt.
// `number` counts courses over the whole plane. `further` picks the run before or after the one under the point.
fn gaborRun(layer: i32, index: i32, number: i32, x: f32, anchor: i32, seeds: vec2u, further: i32) -> GaborRun {
  let coursing = gaborCoursing(layer);
  let joints = (gaborCourse(layer, index).joints.xxyy >> vec4u(0u, 12u, 0u, 12u)) & vec4i(4095);
  var courseBits = gaborHash(seeds.x + u32(number) * GABOR_STRIDE_Y);
  let first = f32(joints.x) / coursing.texels;
  var along = x - first - floor(f32(courseBits & 4095u) * (coursing.shifts / 4096.0)) / coursing.shifts;
  var run = i32(floor(along)) + anchor + further;
#ifdef GABOR_WRAP
  var period = gaborClosure(layer).lengths.x;
  if (period > 0.0 && seeds.y != 0u && !coursing.repeats) {
    // All instances share the stones that lie across the seam, from the first joint to the next. The rest is each one's own.
    let ahead = 1.0 - fract(vec3f(joints.xxx - joints.yzw) / coursing.texels);
    let hasBond = coursing.shifts < coursing.texels;
    let lead = select(min(GABOR_SHARED_LEAD * period, min(ahead.x, min(ahead.y, ahead.z))), 1.0 / coursing.shifts, hasBond);
    along = x + lead * (select(f32(courseBits & 4095u) / 4096.0, fract(-first * coursing.shifts), hasBond));
    along -= period * floor(along / period);
    if (along < lead) { return GaborRun(first + along, 0.5, courseBits); }
    courseBits = gaborHash(courseBits + seeds.y);
    along -= lead;
    period -= lead;
    if (joints.x == GABOR_NO_JOINT) { return GaborRun(along + f32(courseBits & 4095u) / 4096.0, 0.5, courseBits); }
  }
  // A course that closes starts again at its first joint, and its last run is cut short there.
  if (period > 0.0) {
    along -= period * floor(along / period);
    run = clamp(i32(along) + further, 0, i32(ceil(period - 1e-4)) - 1);
  }
#endif
  let bits = gaborHash(courseBits + u32(run) * GABOR_STRIDE_X);
  let pair = select(joints.zw, joints.xy, (bits & 1u) == 0u);
  let joint = select(pair.y, pair.x, (bits & 2u) == 0u);
  return GaborRun(f32(joint) / coursing.texels + fract(along), fract(along), select(bits, courseBits, joint == GABOR_NO_JOINT));
}

fn gaborChooseInCourses(layer: i32, plane: GaborPlane, footprint: f32) -> GaborChoice {
  let coursing = gaborCoursing(layer);
  var at = select(plane.position, plane.position.yx, coursing.isUpright);
  var anchor = i32(GABOR_TILES_PER_ANCHOR) * select(plane.anchor, plane.anchor.yx, coursing.isUpright);
  var seeds = vec2u(plane.seed, plane.instance);
  var periods = vec2f(0.0);
#ifdef GABOR_WRAP
  periods = gaborClosure(layer).lengths;
  if (periods.y > 0.0) {
    at.y -= periods.y * floor(at.y / periods.y);
    anchor.y = 0;
  }
#endif
  // Instances that have to meet share their courses. Others start at a place of their own.
  if (periods.x + periods.y > 0.0) { seeds.x -= plane.salt; }
  else { at += gaborSaltShift(plane.salt); }

  // Courses are about equally high, so the search starts near its end.
  let v = fract(at.y);
  var index = min(i32(v * f32(coursing.count)), coursing.count - 1);
  var course = gaborCourse(layer, index);
  for (var tries = 1; tries < GABOR_MOST_COURSES; tries++) {
    if (v >= course.top && v <= course.bottom) { break; }
    index += select(1, -1, v < course.top);
    course = gaborCourse(layer, index);
  }
  let number = (i32(floor(at.y)) + anchor.y) * coursing.count + index;
  let own = gaborRun(layer, index, number, at.x, anchor.x, seeds, 0);

  // Across a joint, the nearest run and the nearest course blend in over a few texels.
  let gaps = vec2f(min(own.within, 1.0 - own.within), min(v - course.top, course.bottom - v));
  let shares = max(0.5 - 0.5 * gaps / coursing.blend, vec2f(0.0));
  var along = vec3f(own.u);
  if (shares.x > 0.0) { along.y = gaborRun(layer, index, number, at.x, anchor.x, seeds, select(1, -1, own.within < 0.5)).u; }
  var across = vec3f(v);
  if (shares.y > 0.0) {
    var beside = number + (select(1, -1, (v - course.top) < (course.bottom - v)));
    var besideIndex = (index + beside - number + coursing.count) % coursing.count;
#ifdef GABOR_WRAP
    let courses = gaborClosure(layer).courses;
    if (periods.y > 0.0 && ((beside < 0) || (beside >= courses))) {
      across.z += select(-periods.y, periods.y, beside < 0);
      beside = (beside + courses) % courses;
      besideIndex = beside % coursing.count;
    }
#endif
    along.z = gaborRun(layer, besideIndex, beside, at.x, anchor.x, seeds, 0).u;
  }
  let us = select(along, across, coursing.isUpright);
  let vs = select(across, along, coursing.isUpright);

  // The map holds each stone's own tone and a random one. Turning from the first towards the second keeps their spread.
  let cells = gaborLayout(layer).cells;
  var angle = GABOR_TAU * (f32(own.stones >> 24u) / 256.0 - 0.5);
  if (coursing.repeats) { angle = GABOR_TONE_WANDER * gaborLatticeNoise(plane.position * cells, gaborLatticeSeed(layer, plane) + GABOR_STRIDE_WARP); }
  let tones = gaborReadPiece(gaborStoredPieces(layer), vec2f(us.x, vs.x), log2(footprint) + gaborStoredPieces(layer).levelShift) - GABOR_ZERO;
  var tone = dot(tones, vec2f(sin(angle) - 1.0, cos(angle))) * (GABOR_TONE_RANGE * 255.0 / 127.0);
  let grain = coursing.grain * gaborFade(GABOR_GRAIN_REACH * GABOR_ROOT_HALF * length(plane.steps * coursing.grainCells.xyxy));
  if (grain > 0.0) { tone += grain * gaborLatticeNoise(plane.position * coursing.grainCells, gaborAnchoredSeed(plane, coursing.grainCells) + GABOR_STRIDE_Z); }

  let weights = vec3f((1.0 - shares.x) * (1.0 - shares.y), shares.x * (1.0 - shares.y), shares.y);
  return GaborChoice(us, vs, weights, vec3u(0u), vec2f(0.0), 0.0, gaborLayout(layer).softness, tone);
}
#endif
