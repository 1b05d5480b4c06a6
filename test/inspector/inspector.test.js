// Tests every pane of the editor, under React's development build. The suites share one page, since bundling the
// Inspector is slow.
import { button, close, open, section, show, useInspectorPage } from "./driver.js";
import { stripes } from "../support/assets.js";
import { brushSuite } from "./suites/brush.js";
import { filesSuite } from "./suites/files.js";
import { lifeCycleSuite } from "./suites/life-cycle.js";
import { propertiesSuite } from "./suites/properties.js";
import { spectrumSuite } from "./suites/spectrum.js";
import { terrainSuite } from "./suites/terrain.js";

useInspectorPage("development");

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

describe("making a terrain on webgl2", () => terrainSuite("webgl2"));

describe("the brush on webgl2", () => brushSuite("webgl2"));
