// Helpers for iterating over up to three blended items, such as projection planes or copies of a tile, skipping items
// with zero weight.

struct GaborPick {
  bool isFirst;
  bool isSecond; // true if the second item is picked; ignored when `isFirst` is true
  float weight;
  bool isLast;
};

GaborPick gaborOnlyPick() {
  return GaborPick(true, false, 1.0, true);
}

// Returns the component of `three` that belongs to the picked item. `gaborIndexOf` returns the item's index.
float gaborPicked(GaborPick pick, vec3 three) {
  return pick.isFirst ? three.x : pick.isSecond ? three.y : three.z;
}

int gaborIndexOf(GaborPick pick) {
  return pick.isFirst ? 0 : pick.isSecond ? 1 : 2;
}

// Picks the first non-zero weight and removes it from `weights`. A loop over the picks should `break` after the last,
// because a software rasterizer runs the body once more when the loop condition fails. The loop still needs its
// condition: if `break` is the only exit, SwiftShader gives the pixels that left the loop early the sums from their
// neighbours' last iteration.
GaborPick gaborTake(inout vec3 weights) {
  vec3 left = weights;
  bool isFirst = left.x > 0.0;
  bool isSecond = left.y > 0.0;
  vec2 rest = vec2(isFirst ? left.y : 0.0, isFirst || isSecond ? left.z : 0.0);
  weights = vec3(0.0, rest);
  return GaborPick(isFirst, isSecond, isFirst ? left.x : isSecond ? left.y : left.z, rest.x + rest.y <= 0.0);
}
