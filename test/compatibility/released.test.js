// Tests forward compatibility: earlier releases must still open the files that this version writes.
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import Ajv from "ajv";
import { build } from "esbuild";
import { analyze, morph, render, stringifyGabor } from "../../src/core.js";
import { difference, meanDifference } from "../support/measure.js";
import { ashlar, glowingMetalMaps, stoneMaps } from "../support/shapes.js";

const RELEASES = ["1c125aa", "448f6b9", "e908967"];
const fixture = (name) => JSON.parse(readFileSync(`test/compatibility/fixtures/${name}`, "utf8"));
const hasHistory = RELEASES.every((release) => spawnSync("git", ["cat-file", "-e", release]).status === 0);
if (!hasHistory) process.stderr.write(`skipped, needs the commits ${RELEASES}: the released parseGabor\n`);

const stones = analyze(stoneMaps(128), { layout: "free" });
const glowing = analyze(glowingMetalMaps(64), { layout: "free" });
const FILES = [stones, morph(stones, analyze(stoneMaps(128, 32).albedo, { layout: "free" }), 0.3), glowing].map(
  stringifyGabor,
);

// Assets whose shapes have `courses` (rows of stones). Version 1.0 ignores that field. If it draws shapes at all, it
// shifts whole copies of the tile by `periods`, which keeps the lines continuous.
const LAID = [analyze(ashlar(192), { layout: "rows" }), analyze(stoneMaps(64).albedo, { layout: "repeat" })];

test("a file with shapes conforms to the first release's schema", () => {
  const conforms = new Ajv({ strict: true }).compile(fixture("schema-1.json"));
  expect(FILES.map((text) => [Boolean(JSON.parse(text).structure), conforms(JSON.parse(text))])).toEqual(
    FILES.map(() => [true, true]),
  );
});

/** Bundles and imports a module of a release's src/, given by its path without the extension. */
async function importReleased(release, module) {
  const folder = resolve(`.cache/release-${release}`);
  mkdirSync(folder, { recursive: true });
  execFileSync("tar", ["-x", "-C", folder], {
    input: execFileSync("git", ["archive", release, "src"], { maxBuffer: 2 ** 26 }),
  });
  const outfile = `${folder}/${module}.mjs`;
  await build({ entryPoints: [`${folder}/src/${module}.ts`], outfile, bundle: true, format: "esm", logLevel: "error" });
  return import(outfile);
}

const testWithHistory = hasHistory ? test : test.skip;

testWithHistory.each(RELEASES)(
  "the parseGabor of %s opens it whole, and its render draws what it knows",
  async (RELEASE) => {
    const released = await importReleased(RELEASE, "core");
    for (const text of FILES) {
      const [asset, view] = [released.parseGabor(text), { width: 48, height: 48 }];
      expect(released.stringifyGabor(asset)).toBe(text);
      expect(
        difference(released.render(asset, view), render(asset, { ...view, structure: RELEASE !== RELEASES[0] })),
      ).toBe(0);
    }
    // Skip version 1.1 (e908967), which supports `courses` and so does not use the fallback that this loop checks.
    for (const laid of RELEASE === "e908967" ? [] : LAID) {
      const [asset, view] = [released.parseGabor(stringifyGabor(laid)), { width: 48, height: 48 }];
      expect(asset.structure.courses).toEqual(laid.structure.courses);
      const known = {
        ...laid,
        structure: RELEASE === RELEASES[0] ? undefined : { ...laid.structure, courses: undefined },
      };
      expect(difference(released.render(asset, view), render(known, view))).toBe(0);
    }
  },
);

testWithHistory("version 1.1 opens an asset with holes whole, and draws the asset opaque", async () => {
  const released = await importReleased("e908967", "core");
  const saved = fixture("holes.gabor.json");
  const asset = released.parseGabor(JSON.stringify(saved));
  expect(JSON.parse(released.stringifyGabor(asset))).toEqual(saved);
  const [theirs, ours] = [released.render, render].map((draw) => draw(asset, { width: 48, height: 48 }).data);
  const alphas = (data) => data.filter((_, at) => at % 4 === 3);
  expect([Math.min(...alphas(theirs)), Math.min(...alphas(ours))]).toEqual([255, 0]);
  // Colours may differ a little. This version uses the opacity map to place the borders between copies of the tile,
  // whereas version 1.1 ignores that map.
  expect(meanDifference({ data: theirs }, { data: ours.map((level, at) => (at % 4 < 3 ? level : 255)) })).toBeLessThan(
    6,
  );
});

testWithHistory("version 1.1 opens a terrain of eight layers, and asks for an update on a larger one", async () => {
  const { parseMaterialFile } = await importReleased("e908967", "babylon/material-file/format");
  const [eight, many] = ["eight", "regions"].map((name) => JSON.stringify(fixture(`${name}.gabor-material.json`)));
  expect(parseMaterialFile(eight).layers).toHaveLength(8);
  expect(() => parseMaterialFile(many)).toThrow(/version 2.*Update/);
});

test("the released assets of the library are the files that they were", () => {
  for (const [name, digest] of Object.entries(fixture("library-1.json"))) {
    const text = JSON.stringify(JSON.parse(readFileSync(`assets/${name}.gabor.json`, "utf8")));
    expect([name, createHash("sha256").update(text).digest("hex")]).toEqual([name, digest]);
  }
});
