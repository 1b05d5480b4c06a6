import { readFileSync } from "node:fs";
import { layoutOf } from "../../src/asset/structure/layout.js";
import { analyze, createSampler, morph, parseGabor, render, stringifyGabor } from "../../src/core.js";
import { regionsOf } from "../../src/math/regions.js";
import { layOutTexel } from "../../src/synthesis/plan/shapes/texel-layout.js";
import { paint } from "../analysis/textures.js";
import { mean, plane } from "../support/measure.js";
import { cutOutMaps, netMaps, stoneMaps } from "../support/shapes.js";

const { albedo, opacity } = cutOutMaps(128);
const stones = analyze({ albedo, opacity });
const alphasOf = (asset, options) => plane(render(asset, { width: 256, height: 256, ...options }), 3);
const shareAbove = (levels, least) => mean(levels.map((level) => Number(level >= least)));
const cropped = ({ width, data }, side) => paint(side, side, (x, y) => data[4 * (y * width + x) + 1]);

test("a cut-out has its photo's coverage, with sharp edges and nothing of the colour under its holes", () => {
  const { data } = render(stones, { width: 256, height: 256 });
  const alphas = alphasOf(stones);
  expect(Math.abs(shareAbove(alphas, 102) - shareAbove(plane(opacity), 102))).toBeLessThan(0.05);
  const isOnEdge = (at) => {
    const near = [-2, -1, 0, 1, 2].flatMap((y) => [-2, -1, 0, 1, 2].map((x) => alphas[at + 256 * y + x] ?? 128));
    return Math.min(...near) < 64 && Math.max(...near) > 192;
  };
  expect(mean(alphas.map((alpha, at) => Number(alpha > 64 && alpha < 192 && !isOnEdge(at))))).toBeLessThan(0.01);
  // The input's holes are magenta. No output pixel may show any magenta, whether it is in a hole or not.
  expect(Math.max(...alphas.map((_, at) => data[4 * at + 2] - data[4 * at + 1]))).toBeLessThan(20);
  expect(parseGabor(stringifyGabor(stones))).toEqual(stones);
});

test("the colour's alpha is an opacity on request, and else leaves pixels out of the fit", () => {
  const image = { ...albedo, data: albedo.data.map((level, at) => (at % 4 === 3 ? opacity.data[at - 2] : level)) };
  expect(analyze(image, { alpha: "opacity" })).toEqual(stones);
  expect(analyze(image, { structure: false }).outputs.opacity).toBeUndefined();
  expect(() => analyze({ albedo: image, opacity }, { alpha: "opacity" })).toThrow(/it has an opacity map/);
});

test("a full opacity is dropped, a constant one takes no bytes, and an empty one is refused", () => {
  const fit = (level) =>
    analyze({ albedo: stoneMaps(64).albedo, opacity: paint(8, 8, () => level) }, { structure: true });
  expect(fit(255).outputs.opacity).toBeUndefined();
  const veil = fit(77);
  expect(veil.structure.extra).toBeUndefined();
  expect(new Set(alphasOf(veil, { width: 8, height: 8 }))).toEqual(new Set([77]));
  expect(() => fit(0)).toThrow("its opacity is zero everywhere");
});

test.each([true, false])("contrast leaves the holes as they are, with structure: %s", (structure) => {
  const [usual, flat] = [1, 0].map((contrast) => alphasOf(stones, { width: 32, height: 32, structure, contrast }));
  expect(flat).toEqual(usual);
  expect(createSampler(stones, { structure }).sample(0.5, 0.5).opacity).toBeNear(usual[0] / 255, 0.005);
});

test.each([
  ["tiles", 192],
  ["does not tile", 171],
])("the wires of a net that %s go on", (_, side) => {
  const { albedo, opacity } = netMaps(192);
  const net = analyze({ albedo: cropped(albedo, side), opacity: cropped(opacity, side) });
  expect([layoutOf(net.structure), net.suitability.verdict]).toEqual(["repeat", "good"]);
  // A broken wire would join two of the net's holes into a larger one.
  const holes = Uint8Array.from(alphasOf(net, { origin: [50, 50] }), (alpha) => alpha < 102);
  expect(Math.max(...regionsOf(holes, 256).map(({ length }) => length))).toBeLessThan(16 * 16);
});

test("a net that is cut into copies is not called good", () => {
  expect(analyze(netMaps(128), { layout: "free" }).suitability.verdict).not.toBe("good");
});

test("a texel has only the slices that its asset's maps need", () => {
  const slicesFor = (maps, hasSlopes = true) => layOutTexel(maps.split(" ").filter(Boolean), hasSlopes).slices;
  expect([slicesFor("", false), slicesFor("opacity"), slicesFor("roughness metalness")]).toEqual([1, 2, 2]);
  expect(slicesFor("roughness occlusion metalness opacity")).toBe(3);
  expect(slicesFor("roughness occlusion metalness emission")).toBe(3);
  expect(slicesFor("roughness occlusion metalness emission opacity")).toBe(4);
});

test("a morph towards an opaque asset fills the holes", () => {
  const solid = parseGabor(readFileSync(new URL("../../assets/asphalt.gabor.json", import.meta.url)));
  const covers = [0.1, 0.9].map((t) => mean(alphasOf(morph(stones, solid, t), { width: 64, height: 64 })) / 255);
  expect(covers[0]).toBeLessThan(stones.outputs.opacity.mean + 0.2);
  expect(covers[1]).toBeGreaterThan(0.85);
});

test("a coverage that rises with the cutoff is refused", () => {
  const outputs = { ...stones.outputs, opacity: { ...stones.outputs.opacity, coverage: [0, 1, 1, 1, 1, 1, 1, 1] } };
  expect(() => parseGabor(JSON.stringify({ ...stones, outputs }))).toThrow(
    "outputs.opacity.coverage must not increase",
  );
});
