// Jest's `toBeCloseTo` takes a number of digits, so that `(1, 0)` allows ±50%. `toBeNear` takes the tolerance itself.
expect.extend({
  /** Also for use inside `toEqual`, as `expect.toBeNear(1, 0.05)`. */
  toBeNear(received, expected, tolerance) {
    if (!(tolerance > 0)) throw new TypeError("toBeNear takes the value and a tolerance above zero");
    const pass = received === expected || Math.abs(received - expected) < tolerance;
    return {
      pass,
      message: () => `Expected ${received} ${pass ? "not " : ""}to be within ${tolerance} of ${expected}`,
    };
  },
});

// Jest compares typed arrays key by key, which takes seconds for a picture. This tester accepts equal arrays quickly,
// and leaves unequal arrays to Jest so that it reports the differences.
expect.addEqualityTesters([
  (first, second) =>
    (ArrayBuffer.isView(first) &&
      first.constructor === second?.constructor &&
      first.length === second.length &&
      first.every?.((value, at) => Object.is(value, second[at]))) ||
    undefined,
]);
