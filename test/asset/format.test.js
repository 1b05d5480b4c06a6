import { readFileSync, writeFileSync } from "node:fs";
import { toJsonSchema } from "@valibot/to-json-schema";
import Ajv from "ajv";
import fc from "fast-check";
import { analyze } from "../../src/analysis/analyze.js";
import { LIMITS } from "../../src/asset/limits.js";
import { parseGabor } from "../../src/asset/parse.js";
import { assetSchema } from "../../src/asset/schema.js";
import { stringifyGabor } from "../../src/asset/stringify.js";
import { createSampler } from "../../src/synthesis/sampler.js";
import { grain } from "../import/samples.js";

const SCHEMA_FILE = new URL("../../gabor.schema.json", import.meta.url);
const SEED = 20120805;

const output = (mean) => ({ mean, weights: [0.1, 0.02] });
/** An asset that has every field of the format. */
const FULL = {
  format: "gabor",
  version: 1,
  name: "Sable doré 砂",
  credit: 'A "quoted" \\ [name]',
  size: [64, 32],
  method: "sparse",
  suitability: { score: 0.9, verdict: "good", reason: "Fine grain." },
  outputs: {
    red: output(0.6),
    green: output(0.5),
    blue: output(0.4),
    height: output(0),
    roughness: output(0.7),
    occlusion: output(0.9),
  },
  channels: [
    {
      histogram: [-3, 0, 4],
      bands: [
        { kind: "gabor", group: 0, bandwidth: 0.125, gaussians: [[0.1, -0.2, 0.5]] },
        { kind: "stretched", stream: 1, bandwidth: [0.05, 0.2], angle: 1, frequency: [0.1, 0], amplitude: 0.4 },
        { kind: "waves", waves: [[0.25, 0, 0.3, 1]] },
      ],
    },
    {
      given: { mean: [-1, 1], spread: [0.5, 1] },
      mix: [0.2, 0],
      bands: [
        { kind: "ring", bandwidth: 0.1, frequency: 0.2, amplitude: 0.7 },
        { kind: "wavelet", spacing: 2, amplitude: 0.7 },
      ],
    },
  ],
  groups: [{ name: "grain", type: "stochastic", muted: false }],
};
const TEXT = stringifyGabor(FULL);

const isObject = (value) => typeof value === "object" && value !== null;
const pathsOf = (value) =>
  Object.entries(isObject(value) ? value : {}).flatMap(([key, item]) => [
    [key],
    ...pathsOf(item).map((path) => [key, ...path]),
  ]);

/** The JSON of `FULL` with the field at `path` set to `value`, or removed if `value` is undefined. */
function withValue(path, value) {
  const copy = JSON.parse(TEXT);
  path.slice(0, -1).reduce((parent, key) => parent[key], copy)[path.at(-1)] = value;
  return JSON.stringify(copy);
}

/** Returns the parsed asset. If parsing throws, checks that the error is well formed and returns undefined. */
function attempt(source) {
  try {
    return parseGabor(source);
  } catch (error) {
    expect(error.constructor).toBe(Error);
    expect(error.message).toMatch(/^(Not a|Invalid|This) Gabor asset[^\p{Cc}]{1,400}$/u);
  }
}

describe("gabor.schema.json", () => {
  const generated = {
    title: "Gabor asset",
    description: "A .gabor.json of babylon-gabor. docs/format.md describes the fields, and the rules that span them.",
    ...toJsonSchema(assetSchema),
  };
  if (process.env.UPDATE_SCHEMA) writeFileSync(SCHEMA_FILE, `${JSON.stringify(generated, null, 2)}\n`);
  const published = JSON.parse(readFileSync(SCHEMA_FILE, "utf8"));
  const conforms = new Ajv({ strict: true }).compile(published);

  test("is current; UPDATE_SCHEMA=1 rewrites it", () => expect(published).toEqual(generated));

  test("accepts a fitted asset and one with every field", () => {
    expect(conforms(JSON.parse(stringifyGabor(analyze(grain()))))).toBe(true);
    expect(conforms(FULL)).toBe(true);
  });

  test("agrees with parseGabor on every field, but for the rules that span fields", () => {
    for (const path of pathsOf(FULL))
      for (const value of [undefined, null, "x", -1e9, 0.5, 1e9, [], {}, [1, 1, 1, 1, 1]]) {
        const text = withValue(path, value);
        if (conforms(JSON.parse(text))) {
          if (!attempt(text)) expect(() => parseGabor(text)).toThrow(/must not decrease|no such group|entries for/);
        } else expect([path, value, attempt(text)]).toEqual([path, value, undefined]);
      }
  });
});

describe("reading", () => {
  const reversed = (value) =>
    Array.isArray(value)
      ? value.map(reversed)
      : isObject(value)
        ? Object.fromEntries(
            Object.entries(value)
              .reverse()
              .map(([key, item]) => [key, reversed(item)]),
          )
        : value;

  test.each([
    ["as written", TEXT],
    ["text with a byte-order mark", `\ufeff${TEXT}`],
    ["UTF-8 with a byte-order mark", Buffer.from(`\ufeff${TEXT}`)],
    ["UTF-16LE", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
    ["UTF-16LE without a mark", Buffer.from(TEXT, "utf16le")],
    ["UTF-16BE without a mark", Buffer.from(TEXT, "utf16le").swap16()],
    ["CRLF", TEXT.replaceAll("\n", "\r\n")],
    ["tabs and reordered keys", JSON.stringify(reversed(FULL), null, "\t")],
  ])("%s", (_, source) => expect(parseGabor(source)).toEqual(FULL));

  test("unknown keys survive a load and save, at every depth", () => {
    const extra = '"__proto__":{"polluted":[{}]},"extras":{"bands":[],"none":{}},';
    const text = JSON.stringify(FULL).replaceAll('{"', `{${extra}"`);
    expect(JSON.stringify(parseGabor(stringifyGabor(parseGabor(text))))).toBe(text);
    expect({}.polluted).toBeUndefined();
  });

  const gaussians = Array(LIMITS.gaussians).fill([0, 0, 1]);
  test.each([
    [withValue(["version"], 2), /format version 2/],
    [withValue(["outputs", "blue"], undefined), /outputs\.blue is missing/],
    [
      withValue(["channels", 0, "bands", 0, "gaussians", 0, 2], "1;}"),
      /channels\[0\]\.bands\[0\]\.gaussians\[0\]\[2\]/,
    ],
    [withValue(["channels", 1, "bands", 0, "kind"], "spiral"), /channels\[1\]\.bands\[0\]\.kind/],
    [withValue(["channels", 1, "bands", 0], { kind: "gabor", bandwidth: 1, gaussians }), /8193 Gaussians/],
    [TEXT.replace("0.125", "1e999"), /bandwidth/],
    [TEXT.slice(0, 300), /cut off/],
    [`{"a":${"[".repeat(1e6)}`, /nests deeper/],
    [new Uint8Array(LIMITS.assetBytes + 1), /limit/],
    [Buffer.from(TEXT, "latin1"), /UTF-8/],
  ])("error %# names its cause", (source, cause) => expect(() => parseGabor(source)).toThrow(cause));
});

describe(`fuzzing with seed ${SEED}`, () => {
  const check = (numRuns, ...property) => fc.assert(fc.property(...property), { seed: SEED, numRuns });
  const roundTrip = (source) => {
    const asset = attempt(source);
    if (asset) expect(JSON.stringify(parseGabor(stringifyGabor(asset)))).toBe(JSON.stringify(asset));
  };

  test("any bytes, text or JSON get a clear error", () =>
    check(1000, fc.oneof(fc.uint8Array(), fc.string({ unit: "binary" }), fc.json()), (source) => {
      expect(attempt(source)).toBeUndefined();
    }));

  test("a spliced file is refused, or reads and writes back", () =>
    check(2000, fc.nat(TEXT.length), fc.nat(8), fc.string({ maxLength: 4 }), (at, cut, text) =>
      roundTrip(TEXT.slice(0, at) + text + TEXT.slice(at + cut)),
    ));

  test("so is one with any value in any field", () =>
    check(
      2000,
      fc.constantFrom(...pathsOf(FULL)),
      fc.oneof(fc.jsonValue(), fc.string({ unit: "binary-ascii" })),
      (path, value) => roundTrip(withValue(path, value)),
    ));

  test("an asset that parses evaluates to finite values", () => {
    const edges = fc.constantFrom(0, 1e-300, 1 / 4096, 0.25, 2, -2, 1000, 1024, 1e6, -1e6, 2 ** 22);
    const numbers = pathsOf(FULL).filter((path) => typeof path.reduce((parent, key) => parent[key], FULL) === "number");
    check(300, fc.constantFrom(...numbers), edges, (path, value) => {
      const asset = attempt(withValue(path, value));
      if (!asset) return;
      const sample = createSampler(asset, {}).sample(3.5, 7.5);
      expect(
        Object.values(sample)
          .flat()
          .filter((part) => !Number.isFinite(part)),
      ).toEqual([]);
    });
  });
});
