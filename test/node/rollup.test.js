import { readdirSync, readFileSync } from "node:fs";
import { rollup } from "rollup";
import { analyze } from "../../src/analysis/analyze.js";
import gabor from "../../src/node/rollup.js";
import { grain, grainPng } from "../import/samples.js";
import { scratchFolder } from "./command.js";

// These tests use Rollup. test/package tests the plugin in Vite.
const { path, write } = scratchFolder();
write("Sable doré.png", await grainPng());
write("page.png", "<html>");

async function importThrough(specifier, options) {
  write("main.js", `export { default } from ${JSON.stringify(specifier)};`);
  const bundle = await rollup({ input: path("main.js"), plugins: [gabor({ cache: path("cache"), ...options })] });
  const { output } = await bundle.generate({ format: "iife", name: "asset" });
  return { asset: new Function(`${output[0].code}; return asset;`)(), watched: bundle.watchFiles };
}

test("an import becomes the asset, with the query's options over the plugin's", async () => {
  const query = "maxGaussians=9&histogram=false&colorSpace=pca&crop=0,8,32,48&gabor";
  const { asset, watched } = await importThrough(`./Sable doré.png?${query}`, { maxGaussians: 30, waves: false });
  const options = { maxGaussians: 9, histogram: false, colorSpace: "pca", waves: false, name: "Sable doré" };
  const fitted = analyze(grain(), { ...options, crop: { x: 0, y: 8, width: 32, height: 48 } });
  expect(asset).toEqual(JSON.parse(JSON.stringify(fitted)));
  expect(watched).toContain(path("Sable doré.png"));
});

test("a second build reads the cache, unless the entry is damaged or the image has changed", async () => {
  const build = async () => (await importThrough("./kept.png?gabor", { cache: path("kept"), maxGaussians: 9 })).asset;
  write("kept.png", await grainPng());
  const first = await build();
  const entry = `kept/${readdirSync(path("kept"))[0]}`;
  write(entry, readFileSync(path(entry), "utf8").replace('"kept"', '"from the cache"'));
  expect((await build()).name).toBe("from the cache");
  write(entry, "{");
  expect(await build()).toEqual(first);
  write("kept.png", await grainPng(32));
  expect((await build()).size).toEqual([32, 32]);
});

test.each([
  ["./absent.png?gabor", /absent\.png: no such file/],
  ["./page.png?gabor", /page\.png: it is an HTML/],
  ["./Sable doré.png?metod=rings&gabor", /no option "metod"/],
])("%s fails the build", (specifier, cause) => expect(importThrough(specifier)).rejects.toThrow(cause));
