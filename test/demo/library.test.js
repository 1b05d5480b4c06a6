import { readdirSync, readFileSync } from "node:fs";
import { LIBRARY, RELEASED } from "../../demo/library.js";
import { SAMPLES } from "../../demo/shared/samples.js";
import { parseGabor, render } from "../../src/core.js";
import { deviation, plane } from "../support/measure.js";

const ASSETS = new URL("../../assets/", import.meta.url);
const read = (name) => readFileSync(new URL(name, ASSETS));
const credits = read("CREDITS.md").toString();

test("assets/ holds what the tables list, and nothing without a credit", () => {
  const fitted = Object.keys(LIBRARY).map((name) => `${name}.gabor.json`);
  expect(fitted.length).toBeGreaterThanOrEqual(12);
  expect(readdirSync(ASSETS).sort()).toEqual([...fitted, "CREDITS.md", "samples"].sort());
  expect(readdirSync(new URL("samples", ASSETS)).sort()).toEqual(
    Object.values(SAMPLES)
      .map(({ file }) => file)
      .sort(),
  );
  for (const { source, licence } of [...Object.values(LIBRARY), ...Object.values(SAMPLES)])
    expect(credits.split("\n").find((line) => line.includes(source))).toContain(licence);
});

test.each(Object.entries(LIBRARY))("%s is a small, credited asset with a pattern", (name, { maps, source }) => {
  const bytes = read(`${name}.gabor.json`);
  const asset = parseGabor(bytes);
  expect(asset).toMatchObject({ name, credit: expect.stringContaining(source) });
  expect(Boolean(asset.structure)).toBe(!Object.hasOwn(RELEASED, name));
  const [photo, material] = asset.structure ? [40_000, 80_000] : [8 * 1024, 10 * 1024];
  expect(bytes.length).toBeLessThanOrEqual(Object.keys(maps).length > 1 ? material : photo);
  expect(Boolean(asset.outputs.height)).toBe(Boolean(maps.normal ?? maps.height));
  expect(asset.suitability.verdict).not.toBe("poor");
  expect(deviation(plane(render(asset, { width: 48, height: 48, scale: 0.5 })))).toBeGreaterThan(0.5);
});
