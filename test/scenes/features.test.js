// Under each feature of Babylon, noise must look the same as ordinary textures do.
import { readFileSync } from "node:fs";
import { onBothApis } from "../babylon/on-both-apis.js";

/** features.js imports Babylon, which only the page can load, so the features' names are read from its source text. */
const table = readFileSync(new URL("features.js", import.meta.url), "utf8").split("FEATURES = {")[1];
const NAMES = [...table.matchAll(/^ {2}"?(\w[^":\n]*)"?: \[/gm)].map(([, name]) => name);

onBothApis(
  (run) => {
    test.each(["", ...NAMES])("noise and textures agree, with %j", async (feature) => {
      const found = Object.entries(await run((lib, engine, feature) => lib.compareTwins(engine, feature), feature));
      expect(found.length).toBeGreaterThan(0);
      expect(found.filter(([, { apart }]) => !(apart < 1.5))).toEqual([]);
      expect(found.filter(([, { change }]) => feature && change < 3)).toEqual([]);
    });
  },
  {},
  new URL("page.js", import.meta.url),
);
