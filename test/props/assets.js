import { readFileSync } from "node:fs";
import { greyAsset, octaves, richAsset } from "../support/assets.js";

const library = (name) => JSON.parse(readFileSync(`assets/${name}.gabor.json`, "utf8"));

/** Assets of three sorts: noise alone, shapes in the free layout, and shapes laid in rows, like masonry. */
export const ASSETS = {
  grey: greyAsset(octaves(3)),
  rich: richAsset(),
  stones: JSON.parse(readFileSync("test/compatibility/fixtures/shapes.gabor.json", "utf8")),
  paving: library("paving"),
  brick: library("brick"),
};
