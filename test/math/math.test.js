import fc from "fast-check";
import { fft2d } from "../../src/math/fft.js";
import { randomStream } from "../../src/math/hash.js";
import { monotoneSpline } from "../../src/math/spline.js";

test("fft2d equals the plain Fourier sum (seed 1)", () => {
  const [width, height] = [16, 8];
  const input = Float64Array.from({ length: 2 * width * height }, randomStream(1));
  const output = input.slice();
  fft2d(output, width, height);
  for (let bin = 0; bin < width * height; bin++) {
    let real = 0;
    for (let i = 0; i < width * height; i++) {
      const turns = ((bin % width) * (i % width)) / width + ((bin >> 4) * (i >> 4)) / height;
      real += input[2 * i] * Math.cos(2 * Math.PI * turns) + input[2 * i + 1] * Math.sin(2 * Math.PI * turns);
    }
    expect(output[2 * bin]).toBeNear(real, 5e-10);
  }
});

test("a spline through rising knots meets them and never falls (seed 2)", () => {
  const rising = fc.array(fc.integer({ min: -100, max: 100 }), { minLength: 2 }).map((k) => k.sort((a, b) => a - b));
  fc.assert(
    fc.property(rising, (knots) => {
      const spline = monotoneSpline(knots, 0, knots.length - 1);
      knots.forEach((knot, i) => expect(spline(i)).toBeNear(knot, 5e-10));
      for (let x = -1; x < knots.length; x += 0.1) expect(spline(x + 0.1)).toBeGreaterThanOrEqual(spline(x) - 1e-9);
    }),
    { seed: 2, numRuns: 40 },
  );
});
