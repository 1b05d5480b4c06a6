import { FIT_OPTIONS } from "../../src/analysis/options.js";
import * as gltf from "../../src/babylon/gltf/index.js";
import * as gltfExport from "../../src/babylon/gltf-export/index.js";
import { OPTION_NAMES } from "../../src/babylon/options.js";
import { LAYER_OPTION_NAMES } from "../../src/babylon/terrain/layer.js";
import { TERRAIN_OPTION_NAMES } from "../../src/babylon/terrain/options.js";
import { ruleSchema } from "../../src/babylon/terrain/rule.js";
import * as core from "../../src/core.js";
import * as main from "../../src/index.js";
import { SOURCE_DOMAINS, VARY_NAMES } from "../../src/synthesis/vary.js";

export const exported = {
  ".": Object.keys(main),
  "./core": Object.keys(core),
  "./gltf": Object.keys(gltf),
  "./gltf-export": Object.keys(gltfExport),
};

export const options = {
  fit: Object.keys(FIT_OPTIONS),
  drawing: OPTION_NAMES,
  vary: VARY_NAMES,
  from: Object.keys(SOURCE_DOMAINS),
  layer: LAYER_OPTION_NAMES,
  tileCache: Object.keys(main.GaborTileCache),
  rule: Object.keys(ruleSchema.entries),
  terrain: [
    ...TERRAIN_OPTION_NAMES,
    ...["layers", "gpuBytes", "createSamplerAsync"].filter((name) => name in main.GaborTerrainMaterial.prototype),
  ],
};
