// The option wrap on the CPU, and the periods that glTF conversion finds.
import { render } from "../../src/core.js";
import { wrapFor } from "../../src/gltf/seams.js";
import { correlation, deviation, difference, mean, plane } from "../support/measure.js";
import { ASSETS } from "./assets.js";

const SIDE = 192;
const stepsOf = (image, axis) =>
  Array.from({ length: SIDE - 1 }, (_, at) => {
    const [first, second] = [at, at + 1].map((line) => plane(image, 1, axis ? [0, line, SIDE, 1] : [line, 0, 1, SIDE]));
    return mean(first.map((value, i) => Math.abs(value - second[i])));
  });

describe.each([
  ["rich", { mode: "cached", variation: 1 }],
  ["rich", { rotation: 0.4, scale: [0.7, 1.1] }],
  ["stones", { scale: 0.83, rotation: 0.3 }],
  ["paving", { scale: 0.77 }],
  ["paving", { scale: 2.9 }],
  ["brick", { scale: 0.6, rotation: Math.PI / 2 }],
])("%s with %j", (name, options) => {
  const asset = ASSETS[name];
  const [width, height] = asset.size;
  const drawn = (wrap, origin) => render(asset, { width: SIDE, height: SIDE, wrap, origin, ...options });

  test("closes, with a step across the seam that is no larger than between other lines", () => {
    const image = drawn([1, 2], [width - SIDE / 2, height - SIDE / 2]);
    expect(difference(image, drawn([1, 2], [-2 * width - SIDE / 2, 3 * height - SIDE / 2]))).toBeLessThan(0.01);
    for (const axis of [0, 1]) {
      const steps = stepsOf(image, axis);
      expect(steps[SIDE / 2 - 1]).toBeLessThanOrEqual(1.05 * Math.max(...steps.toSpliced(SIDE / 2 - 1, 1)));
    }
    expect(deviation(plane(image)) / deviation(plane(drawn([0, 0], [0, 0])))).toBeNear(1, 0.25);
  });

  test("stays open along an axis of 0", () => {
    const [here, there] = [0, 7 * height].map((y) => plane(drawn([1, 0], [0, y])));
    expect(correlation(here, there)).toBeLessThan(0.9);
  });
});

test.each([[[1]], [[-1, 0]], [[1e-9, 0]], ["1,0"]])("a wrap of %j is refused", (wrap) =>
  expect(() => render(ASSETS.grey, { width: 1, height: 1, wrap })).toThrow(/option wrap/),
);

describe("a glTF material closes where its meshes rely on the texture's repeat", () => {
  const strip = (...pairs) => ({
    positions: pairs.flatMap(([x]) => [x, 0, 0, x, 1, 0]),
    uvs: pairs.flatMap(([, u]) => [u, 0.1, u, 0.8]),
  });
  test.each([
    ["a cylinder", [strip([0, 0.2], [1, 1.7], [0, 3.2])], undefined, [3, 0]],
    ["panels in one mesh", [strip([0, 0], [1, 1], [1, 0], [2, 1.3])], undefined, [1, 0]],
    ["a panel of its own", [strip([0, 0], [1, 2])], undefined, [2, 0]],
    ["two meshes", [strip([0, 0], [1, 4]), strip([0, 0], [1, 6])], undefined, [2, 0]],
    ["a scaled texture", [strip([0, 0], [1, 1])], { scale: [5, 10] }, [5, 7]],
    ["a piece of ground", [strip([0, 0.3], [1, 41.9])], undefined, [0, 0]],
    ["a compressed mesh", [{}], undefined, [1, 1]],
  ])("%s", async (_, parts, KHR_texture_transform, wrap) => {
    const accessors = parts.flatMap(({ positions, uvs }) => [positions, uvs]);
    const primitives = parts.map((__, i) => ({ material: 1, attributes: { POSITION: 2 * i, TEXCOORD_0: 2 * i + 1 } }));
    const material = {
      pbrMetallicRoughness: { baseColorTexture: { index: 0, extensions: { KHR_texture_transform } } },
    };
    const read = async (index) => accessors[index];
    expect(await wrapFor({ meshes: [{ primitives }] }, material, 1, read)).toEqual(wrap);
    expect(await wrapFor({ meshes: [{ primitives }] }, material, 0, read)).toEqual([0, 0]);
  });
});
