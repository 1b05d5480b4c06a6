import { existsSync } from "node:fs";
import { readPhoto } from "../../bench/support/photos.js";
import { analyze } from "../../src/analysis/analyze.js";
import { LUMA } from "../../src/asset/image.js";
import { stringifyGabor } from "../../src/asset/stringify.js";
import { randomStream } from "../../src/math/hash.js";
import { dot } from "../../src/math/statistics.js";
import { createSampler } from "../../src/synthesis/sampler.js";
import { correlation, deviation, mean, plane } from "../support/measure.js";
import { describeShared, sharedPath } from "../support/shared.js";
import { blob, noise, paint } from "./textures.js";

/**
 * The asset's maps at scattered points, in 8-bit levels, with height in pixels. Shapes are sampled at pixel centres, as
 * the input maps are, because interpolation between pixels smooths any texture.
 */
function survey(asset) {
  const [sampler, random] = [createSampler(asset), randomStream(1)];
  const place = () => (asset.structure ? Math.floor(2e4 * random()) + 0.5 : 2e4 * random());
  const samples = Array.from({ length: 6000 }, () => sampler.sample(place(), place()));
  return {
    albedo: samples.map(({ color }) => 255 * dot(color, LUMA)),
    roughness: samples.map(({ roughness }) => 255 * roughness),
    occlusion: samples.map(({ occlusion }) => 255 * occlusion),
    height: samples.map(({ height }) => height),
    slopes: [0, 1].map((axis) => samples.map(({ slope }) => slope[axis])),
  };
}

const steepness = (slopes) => Math.hypot(...slopes.map(deviation));

function expectCorrelations(found, wanted, tolerance) {
  const names = Object.keys(wanted);
  const errors = names.flatMap((a, i) =>
    names.slice(0, i).map((b) => [`${a}-${b}`, correlation(found[a], found[b]), correlation(wanted[a], wanted[b])]),
  );
  expect(errors.filter(([, actual, source]) => !(Math.abs(actual - source) < tolerance))).toEqual([]);
}

describe("synthetic maps (seeds 1 to 3)", () => {
  const [bumps, stains, polish] = [noise(256, 1, blob(0.03, 0.02, 0.015)), noise(256, 2), noise(256, 3)];
  const height = (x, y) => 1.5 * bumps(x, y);
  const slopeAt = (x, y) => [(height(x + 1, y) - height(x - 1, y)) / 2, (height(x, y + 1) - height(x, y - 1)) / 2];
  const normalMap = (green) =>
    paint(256, 256, (x, y) => {
      const [across, down] = slopeAt(x, y);
      return [-across, green * down, 1].map((part) => 127.5 * (1 + part / Math.hypot(across, down, 1)));
    });
  const albedo = paint(256, 256, (x, y) => [0, 1, 2].map((c) => 130 - 20 * c + 14 * bumps(x, y) + 18 * stains(x, y)));
  const maps = {
    albedo,
    roughness: paint(256, 256, (x, y) => 150 - 12 * bumps(x, y) + 8 * stains(x, y) + 14 * polish(x, y)),
    occlusion: paint(256, 256, (x, y) => 200 + 15 * bumps(x, y) + 4 * polish(x + 99, y)),
    height: paint(256, 256, (x, y) => 128 + 25 * bumps(x, y), 16),
  };
  const wanted = Object.fromEntries(Object.entries(maps).map(([name, map]) => [name, plane(map)]));
  const slopes = [0, 1].map((axis) => wanted.height.map((_, i) => slopeAt(i % 256, i >> 8)[axis]));

  test.each([
    ["OpenGL normals", { height: undefined, normal: normalMap(1) }],
    ["DirectX normals", { height: undefined, normal: normalMap(-1) }],
    ["normals and heights", { normal: normalMap(1) }],
  ])("%s give the source's relief, and the maps stay correlated", (_, relief) => {
    const asset = analyze({ ...maps, ...relief });
    const found = survey(asset);
    expectCorrelations(found, wanted, 0.07);
    expect(steepness(found.slopes) / steepness(slopes)).toBeNear(1, 0.05);
    expect(correlation(...found.slopes)).toBeNear(correlation(...slopes), 0.05);
    expect(Math.abs(deviation(found.height) / 1.5 - 1)).toBeLessThan(0.15);
    for (const name of ["roughness", "occlusion"]) {
      expect(Math.abs(mean(found[name]) - mean(wanted[name]))).toBeLessThan(1.5);
      expect(deviation(found[name]) / deviation(wanted[name])).toBeNear(1, 0.05);
    }
    expect(asset.outputs.height.weights.slice(0, -1).some(Boolean)).toBe(false);
    expect(Object.keys(asset.channels.at(-1))).toEqual(["bands"]);
  });

  test("a named convention is obeyed", () => {
    const fit = (green, normalConvention) => analyze({ albedo, normal: normalMap(green) }, { normalConvention });
    expect(fit(-1, "directx")).toEqual(fit(-1, "auto"));
    expect(fit(-1, "opengl")).not.toEqual(fit(-1, "auto"));
  });

  test("a height map alone, of another size, gets a usual slope", () => {
    const small = paint(128, 128, (x, y) => 128 + 12 * (bumps(2 * x, 2 * y) + bumps(2 * x + 1, 2 * y + 1)));
    const found = survey(analyze({ albedo, height: small }));
    expect(steepness(found.slopes)).toBeNear(0.3, 0.05);
    expectCorrelations(found, { albedo: wanted.albedo, height: wanted.height }, 0.07);
  });

  test("flat maps take no channel, and a flat albedo keeps its relief", () => {
    const flat = analyze({ albedo, normal: paint(1, 1, () => [128, 128, 255]), roughness: paint(4, 4, () => 51) });
    expect(flat.channels).toHaveLength(1);
    expect(flat.outputs).toMatchObject({ roughness: { mean: 0.2, weights: [0] }, height: { weights: [0] } });
    const found = survey(analyze({ albedo: paint(256, 256, () => 90), normal: normalMap(1) }));
    expect(deviation(found.albedo)).toBeLessThan(1e-6);
    expect(steepness(found.slopes) / steepness(slopes)).toBeNear(1, 0.05);
  });
});

describeShared("real materials", () => {
  const FILES = { albedo: "albedo", normal: "normal", roughness: "roughness", height: "height", occlusion: "ao" };

  const CASES = ["grass", "rust-coarse", "sand-ripples"].flatMap((material) => [
    [material, false, 10_000],
    [material, true, 80_000],
  ]);

  test.each(CASES)("%s keeps its correlations and slope; with shapes: %s", async (material, structure, bytes) => {
    const maps = {};
    for (const [name, file] of Object.entries(FILES)) {
      const path = sharedPath(`materials/${material}/${file}.jpg`);
      if (existsSync(path)) maps[name] = await readPhoto(path);
    }
    const asset = analyze(maps, { structure });
    const found = survey(asset);
    const some = ({ data }, c = 1) =>
      Array.from({ length: 30000 }, (_, i) => data[4 * ((i * 7919) % (data.length / 4)) + c]);
    const { normal, albedo, ...others } = maps;
    const colors = [0, 1, 2].map((c) => some(albedo, c));
    const brightness = colors[0].map((red, i) => dot([red, colors[1][i], colors[2][i]], LUMA));
    expectCorrelations(
      found,
      { albedo: brightness, ...Object.fromEntries(Object.entries(others).map(([name, map]) => [name, some(map)])) },
      0.15,
    );
    const upright = some(normal, 2).map((level) => Math.max(0.18, level / 127.5 - 1));
    const slopes = [0, 1].map((c) => some(normal, c).map((level, i) => (level / 127.5 - 1) / upright[i]));
    expect(steepness(found.slopes) / steepness(slopes)).toBeNear(1, 0.05);
    expect(stringifyGabor(asset).length).toBeLessThanOrEqual(bytes);
  });
});
