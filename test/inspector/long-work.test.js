// Tests the editor on WebGPU, with long brush strokes, and across page reloads. React's warnings are checked in
// inspector.test.js.
import { useInspectorPage } from "./driver.js";
import { brushSuite } from "./suites/brush.js";
import { draftsSuite } from "./suites/drafts.js";
import { editorSuite } from "./suites/editor.js";
import { manyLayersSuite } from "./suites/many-layers.js";
import { terrainSuite } from "./suites/terrain.js";

useInspectorPage("production");

describe("making a terrain on webgpu", () => terrainSuite("webgpu"));

describe("the brush on webgpu", () => brushSuite("webgpu"));

describe("32 layers", manyLayersSuite);

describe("the editor", editorSuite);

describe("drafts", draftsSuite);
