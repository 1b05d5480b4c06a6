// The main thread's time and the bytes uploaded for a frame of 200 materials with assets, against plain textures.
import { callInPage } from "./support/call-in-page.js";
import { printTable, ratio } from "./support/tables.js";

export default async function manyMaterials() {
  const rows = [];
  for (const api of ["webgl2", "webgpu"]) {
    const { textured, gabor } = await callInPage("many-materials-page.js", "timeMaterials", [api]);
    rows.push([api, textured.time.toFixed(2), ratio(gabor.time, textured.time), "1.3×", textured.bytes, gabor.bytes]);
  }
  printTable(["API", "textured, ms", "with assets", "target", "bytes a frame: textured", "with assets"], rows);
}
