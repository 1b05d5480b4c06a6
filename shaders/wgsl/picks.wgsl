// Going through up to three things that are blended, such as planes or copies, and skipping those without weight.

struct GaborPick {
  isFirst: bool,
  isSecond: bool, // it counts only if it is not the first
  weight: f32,
  isLast: bool,
};

fn gaborOnlyPick() -> GaborPick {
  return GaborPick(true, false, 1.0, true);
}

// The component of `three` that was picked, and its index.
fn gaborPicked(pick: GaborPick, three: vec3f) -> f32 {
  return select(select(three.z, three.y, pick.isSecond), three.x, pick.isFirst);
}

fn gaborIndexOf(pick: GaborPick) -> i32 {
  return select(select(2, 1, pick.isSecond), 0, pick.isFirst);
}

// Takes the first weight that is left out of `weights`. A loop over the picks ends with a `break` after the last one:
// a software rasterizer runs a body once more when the test at its start fails. It needs that test all the same: after
// a loop with only one exit, SwiftShader gives pixels that left early the sums of their neighbours' last round.
fn gaborTake(weights: ptr<function, vec3f>) -> GaborPick {
  let left = *weights;
  let isFirst = left.x > 0.0;
  let isSecond = left.y > 0.0;
  let rest = vec2f(select(0.0, left.y, isFirst), select(0.0, left.z, isFirst || isSecond));
  *weights = vec3f(0.0, rest);
  return GaborPick(isFirst, isSecond, select(select(left.z, left.y, isSecond), left.x, isFirst), rest.x + rest.y <= 0.0);
}
