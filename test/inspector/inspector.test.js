// One page for all suites, since bundling the Inspector takes longer than any of them.
import { browser, button, close, open, section, show, start } from "./driver.js";
import { stripes } from "../support/assets.js";
import { brushSuite } from "./suites/brush.js";
import { draftsSuite } from "./suites/drafts.js";
import { editorSuite } from "./suites/editor.js";
import { filesSuite } from "./suites/files.js";
import { lifeCycleSuite } from "./suites/life-cycle.js";
import { propertiesSuite } from "./suites/properties.js";
import { spectrumSuite } from "./suites/spectrum.js";
import { terrainSuite } from "./suites/terrain.js";

beforeAll(start, 400_000);
afterAll(() => browser.close());
/** React's development build says this of the Inspector's own line for a mesh's layer mask. */
const OF_BABYLON = /validateOnlyOnBlur|`validator`/;
afterEach(() => expect(browser.problems.splice(0).filter((problem) => !OF_BABYLON.test(problem))).toEqual([]));

describe("opening and closing", lifeCycleSuite);

describe("with the Inspector open", () => {
  beforeAll(async () => {
    await show("material", stripes([0.1, 0]));
    await open("gabor");
    await button(section(), "Edit spectrum").click();
  });
  afterAll(close);

  describe("the spectrum editor", spectrumSuite);
  describe("the Gabor section", propertiesSuite);
  describe("files", filesSuite);
});

describe.each(["webgl2", "webgpu"])("making a terrain on %s", terrainSuite);

describe.each(["webgl2", "webgpu"])("the brush on %s", brushSuite);

describe("the editor", editorSuite);

describe("drafts", draftsSuite);
