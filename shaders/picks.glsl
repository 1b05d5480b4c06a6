// Going through up to three things that are blended, such as planes or copies, and skipping those without weight.

struct GaborPick {
  bool isFirst;
  bool isSecond; // it counts only if it is not the first
  float weight;
  bool isLast;
};

GaborPick gaborOnlyPick() {
  return GaborPick(true, false, 1.0, true);
}

// The component of `three` that was picked, and its index.
float gaborPicked(GaborPick pick, vec3 three) {
  return pick.isFirst ? three.x : pick.isSecond ? three.y : three.z;
}

int gaborIndexOf(GaborPick pick) {
  return pick.isFirst ? 0 : pick.isSecond ? 1 : 2;
}

// Takes the first weight that is left out of `weights`. A loop over the picks ends with a `break` after the last one:
// a software rasterizer runs a body once more when the test at its start fails. It needs that test all the same: after
// a loop with only one exit, SwiftShader gives pixels that left early the sums of their neighbours' last round.
GaborPick gaborTake(inout vec3 weights) {
  vec3 left = weights;
  bool isFirst = left.x > 0.0;
  bool isSecond = left.y > 0.0;
  vec2 rest = vec2(isFirst ? left.y : 0.0, isFirst || isSecond ? left.z : 0.0);
  weights = vec3(0.0, rest);
  return GaborPick(isFirst, isSecond, isFirst ? left.x : isSecond ? left.y : left.z, rest.x + rest.y <= 0.0);
}
