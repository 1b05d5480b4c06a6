// Tests the options for snapshots, through the `gabor` command, the loader and the bundler plugin.
import { readFileSync } from "node:fs";
import { rollup } from "rollup";
import sharp from "sharp";
import { FIT_SPECS } from "../../src/analysis/options.js";
import { parseGabor } from "../../src/core.js";
import { loadGaborAsync } from "../../src/import/load.js";
import { useNode } from "../../src/node/platform.js";
import gaborPlugin from "../../src/node/rollup.js";
import { colorful } from "../analysis/textures.js";
import { toSharp } from "../import/samples.js";
import { buildCommand, jsonLines, scratchFolder } from "../node/command.js";
import { meanColor } from "../support/measure.js";
import { littered, maskOfBall } from "./camera.js";

useNode();
const { path, write } = scratchFolder();
const gabor = await buildCommand(path());
const photo = littered(colorful(184));
write("yard.png", await toSharp(photo).png().toBuffer());
write("mask.png", await toSharp(maskOfBall()).png().toBuffer());
const CORNERS = [10, 5, 150, 10, 155, 150, 5, 155];

test("gabor import says what it left out, and gabor compare shows it", async () => {
  expect((await gabor("import", "yard.png")).stdout).toMatch(/left out [12]\d% of the photo/);
  await gabor("compare", "yard.png", "yard.gabor.json", "-o", "sheet.png", "--size", "100");
  const { data, info } = await sharp(path("sheet.png")).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  const [shadow, ground] = [
    [35, 80],
    [80, 80],
  ].map(([x, y]) => meanColor({ ...info, data }, [info.width - 100 + x, y, 4, 4]));
  expect(info.width).toBeGreaterThan(300);
  expect([shadow[2] > shadow[1] + 20, ground[2] > ground[1]]).toEqual([true, false]);
});

test("gabor import takes --mask, --corners and --max-bytes auto", async () => {
  const flags = ["--mask", "mask.png", "--corners", CORNERS.join(), "--max-bytes", "auto", "--json", "-o", "part.json"];
  const [{ preparation }] = jsonLines((await gabor("import", "yard.png", ...flags)).stdout);
  expect(preparation).toMatchObject({ corners: CORNERS, leftOut: expect.toBeNear(0.075, 0.015) });
  expect(parseGabor(readFileSync(path("part.json"))).preparation).toEqual(preparation);
});

test.each([
  ["--corners 1,2,3", 2, /corners/],
  ["--corners 0,0,99,99,99,0,0,99", 2, /cross/],
  ["--mask gone.png", 1, /gone\.png/],
  ["--max-bytes lots", 2, /max-bytes|maxBytes/],
])("gabor import %s is refused", async (flags, code, message) =>
  expect(await gabor("import", "yard.png", "-o", "never.json", ...flags.split(" "))).toMatchObject({
    code,
    stderr: expect.stringMatching(message),
  }),
);

test("every option of the fit has a flag, and a row in the docs", async () => {
  const [help, docs] = [(await gabor("import", "--help")).stdout, readFileSync("docs/fitting.md", "utf8")];
  for (const [name, { control }] of FIT_SPECS) {
    const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    if (control.kind !== "code") expect(help).toMatch(new RegExp(`--(no-)?${flag}\\b`));
    expect(docs).toContain(`| \`${name}\``);
  }
});

test("corners count in the photo as it is shown, and a mask may be a file", async () => {
  const lying = await toSharp(photo).rotate(-90).png().toBuffer();
  const turned = await sharp(lying).withMetadata({ orientation: 6 }).png().toBuffer();
  const options = { corners: CORNERS, mask: path("mask.png"), name: "yard" };
  expect(await loadGaborAsync(turned, options)).toEqual(await loadGaborAsync(path("yard.png"), options));
});

test("the bundler plugin takes them from the query", async () => {
  write("main.js", `export { default } from "./yard.png?corners=${CORNERS}&mask=mask.png&maxBytes=auto&gabor";`);
  const bundle = await rollup({ input: path("main.js"), plugins: [gaborPlugin({ cache: false })], onwarn() {} });
  const { output } = await bundle.generate({ format: "iife", name: "asset" });
  const { preparation } = new Function(`${output[0].code}; return asset;`)();
  expect(preparation).toMatchObject({ corners: CORNERS, leftOut: expect.toBeNear(0.075, 0.015) });
  expect(bundle.watchFiles).toContain(path("mask.png"));
});
