import { readFileSync } from "node:fs";
import { greyAsset, octaves, richAsset } from "../support/assets.js";

const library = (name) => JSON.parse(readFileSync(`assets/${name}.gabor.json`, "utf8"));

/** Noise, free shapes and courses. */
export const ASSETS = {
  grey: greyAsset(octaves(3)),
  rich: richAsset(),
  stones: JSON.parse(readFileSync("test/compatibility/fixtures/shapes.gabor.json", "utf8")),
  paving: library("paving"),
  brick: library("brick"),
};
