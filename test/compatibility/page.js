import * as gltf from "../../src/babylon/gltf/index.js";
import * as gltfExport from "../../src/babylon/gltf-export/index.js";
import * as core from "../../src/core.js";
import * as main from "../../src/index.js";

export const exported = {
  ".": Object.keys(main),
  "./core": Object.keys(core),
  "./gltf": Object.keys(gltf),
  "./gltf-export": Object.keys(gltfExport),
};
