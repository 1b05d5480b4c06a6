// The other direction: what this version writes, a released one still opens.
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import Ajv from "ajv";
import { build } from "esbuild";
import { analyze, morph, render, stringifyGabor } from "../../src/core.js";
import { difference } from "../support/measure.js";
import { ashlar, glowingMetalMaps, stoneMaps } from "../support/shapes.js";

const RELEASES = ["1c125aa", "448f6b9"];
const fixture = (name) => JSON.parse(readFileSync(`test/compatibility/fixtures/${name}`, "utf8"));
const hasHistory = RELEASES.every((release) => spawnSync("git", ["cat-file", "-e", release]).status === 0);
if (!hasHistory) process.stderr.write(`skipped, needs the commits ${RELEASES}: the released parseGabor\n`);

const stones = analyze(stoneMaps(128), { layout: "free" });
const glowing = analyze(glowingMetalMaps(64), { layout: "free" });
const FILES = [stones, morph(stones, analyze(stoneMaps(128, 32).albedo, { layout: "free" }), 0.3), glowing].map(
  stringifyGabor,
);

// A released reader knows no courses. It draws their tile by its periods, which keep the lines whole.
const LAID = [analyze(ashlar(192), { layout: "rows" }), analyze(stoneMaps(64).albedo, { layout: "repeat" })];

test("a file with shapes conforms to the first release's schema", () => {
  const conforms = new Ajv({ strict: true }).compile(fixture("schema-1.json"));
  expect(FILES.map((text) => [Boolean(JSON.parse(text).structure), conforms(JSON.parse(text))])).toEqual(
    FILES.map(() => [true, true]),
  );
});

(hasHistory ? test : test.skip).each(RELEASES)(
  "the parseGabor of %s opens it whole, and its render draws what it knows",
  async (RELEASE) => {
    const FOLDER = resolve(`.cache/release-${RELEASE}`);
    mkdirSync(FOLDER, { recursive: true });
    execFileSync("tar", ["-x", "-C", FOLDER], {
      input: execFileSync("git", ["archive", RELEASE, "src"], { maxBuffer: 2 ** 26 }),
    });
    const outfile = `${FOLDER}/core.mjs`;
    await build({ entryPoints: [`${FOLDER}/src/core.ts`], outfile, bundle: true, format: "esm", logLevel: "error" });
    const released = await import(outfile);
    for (const text of FILES) {
      const [asset, view] = [released.parseGabor(text), { width: 48, height: 48 }];
      expect(released.stringifyGabor(asset)).toBe(text);
      expect(
        difference(released.render(asset, view), render(asset, { ...view, structure: RELEASE !== RELEASES[0] })),
      ).toBe(0);
    }
    for (const laid of LAID) {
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

test("the released assets of the library are the files that they were", () => {
  for (const [name, digest] of Object.entries(fixture("library-1.json"))) {
    const text = JSON.stringify(JSON.parse(readFileSync(`assets/${name}.gabor.json`, "utf8")));
    expect([name, createHash("sha256").update(text).digest("hex")]).toEqual([name, digest]);
  }
});
