import {
  addGaussian,
  autoGroup,
  blankAsset,
  copyGroup,
  pasteGroups,
  regroup,
  removeGroup,
  soloGroup,
  updateGroup,
} from "../../src/asset/edit/index.js";
import { partsOf } from "../../src/asset/edit/parts.js";
import { parseGabor } from "../../src/asset/parse.js";
import { stringifyGabor } from "../../src/asset/stringify.js";
import { gaborBand, greyAsset, octaves, richAsset } from "../support/assets.js";
import { degreesApart } from "../support/measure.js";
import { difference, draw, frozen, grainAngle, groupedAsset, ONE_OF_EACH_KIND, woldAsset } from "./helpers.js";

const typesOf = (asset) => asset.groups.map(({ type }) => type);
const partsIn = (asset, group) => partsOf(asset).filter((part) => part.group === group);
const woven = frozen(
  woldAsset(
    [0.3, 1.7],
    [
      [0.2, 0.25],
      [-0.25, 0.2],
    ],
  ),
);

describe("autoGroup", () => {
  test("finds the plain noise, each ridge and the peaks", () => {
    const grouped = autoGroup(woven);
    expect(typesOf(grouped)).toEqual(["stochastic", "directional", "directional", "periodic"]);
    expect(partsIn(grouped, 3).map(({ frequency }) => frequency)).toEqual([
      [0.2, 0.25],
      [-0.25, 0.2],
    ]);
    for (const group of [1, 2]) {
      const angles = partsIn(grouped, group)
        .filter(({ bandwidth }) => bandwidth === 0.04)
        .map(({ frequency: [x, y] }) => Math.atan2(y, x).toFixed(3));
      expect([angles.length, new Set(angles).size]).toEqual([7, 1]);
    }
  });

  test("leaves plain noise whole, and parts a fine weave from wide stripes", () => {
    expect(typesOf(autoGroup(greyAsset(octaves(5))))).toEqual(["stochastic"]);
    const waves = {
      kind: "waves",
      waves: [
        [0.3, 0, 0.5, 0],
        [0, 0.25, 0.5, 0],
        [0.02, 0, 0.5, 0],
      ],
    };
    expect(typesOf(autoGroup(greyAsset([waves])))).toEqual(["periodic", "periodic"]);
  });

  test("takes a long ellipse across zero for a ridge", () => {
    const streaks = { kind: "stretched", bandwidth: [0.4, 0.02], angle: 1, frequency: [0, 0], amplitude: 0.8 };
    const grouped = autoGroup(greyAsset([...octaves(4), streaks]));
    expect(grouped.groups[grouped.channels[0].bands.at(-1).group].type).toBe("directional");
  });

  test("keeps the groups that there are, unless told to reset", () => {
    const named = regroup(woven, ({ bandwidth }) => bandwidth > 0.2, { name: "Mine", type: "stochastic" });
    expect(partsIn(autoGroup(named), 0)).toHaveLength(6);
    expect(autoGroup(named, { reset: true }).groups).toEqual(autoGroup(woven).groups);
  });

  test("its groups are saved in the file", () => {
    const muted = updateGroup(autoGroup(woven), 1, { muted: true, name: "Scratches" });
    expect(parseGabor(stringifyGabor(muted))).toEqual(JSON.parse(JSON.stringify(muted)));
    expect(muted.groups[1]).toEqual({ name: "Scratches", type: "directional", muted: true });
  });
});

describe.each(["direct", "cached"])("in %s mode", (mode) => {
  test.each([
    ["ridges", woven],
    ["rich", frozen(richAsset())],
    ["all kinds", frozen(greyAsset(ONE_OF_EACH_KIND))],
  ])("grouping changes no pixel: %s", (_, asset) => {
    const grouped = autoGroup(asset);
    const byHand = regroup(grouped, ({ index }) => index % 2 === 1, { name: "Odd", type: "stochastic" });
    const pixels = draw(asset, { mode });
    expect([grouped, byHand].map((each) => difference(draw(each, { mode }), pixels))).toEqual([0, 0]);
  });

  test("cutting a group and pasting it back changes no pixel", () => {
    const grouped = frozen(autoGroup(woven));
    const cut = removeGroup(grouped, 1);
    expect(difference(draw(cut, { mode }), draw(grouped, { mode }))).toBeGreaterThan(5);
    expect(difference(draw(pasteGroups(cut, copyGroup(grouped, 1)), { mode }), draw(grouped, { mode }))).toBe(0);
  });
});

test("a muted group is drawn as if removed, and a solo as if alone", () => {
  const grouped = frozen(autoGroup(woven));
  expect(draw(updateGroup(grouped, 3, { muted: true }))).toEqual(draw(removeGroup(grouped, 3)));
  expect(draw(soloGroup(grouped, 1))).toEqual(draw(copyGroup(grouped, 1)));
  expect(soloGroup(soloGroup(grouped, 1), null)).toEqual(grouped);
});

test("regroup merges groups, and removes the one that it empties", () => {
  const grouped = frozen(autoGroup(woven));
  const merged = regroup(grouped, ({ group }) => group === 1, 2);
  expect(merged.groups.map(({ name }) => name)).toEqual(["Stochastic", "Directional 2", "Periodic"]);
  expect(partsIn(merged, 1)).toHaveLength(partsIn(grouped, 1).length + partsIn(grouped, 2).length);
});

describe("pasteGroups", () => {
  test("shares the target's stream and bandwidths, so it adds no grid", () => {
    const target = frozen(groupedAsset([{ ...gaborBand(0.04, [0.1, 0, 1]), stream: 7 }]));
    const pasted = pasteGroups(target, frozen(groupedAsset([{ ...gaborBand(0.05, [0, 0.1, 1]), stream: 9 }])));
    expect(pasted.channels[0].bands[1]).toMatchObject({ bandwidth: 0.04, stream: 7, group: 1 });
    expect(pasted.groups.map(({ name }) => name)).toEqual(["Group 0", "Group 0 2"]);
  });

  test("brings the channels that the target lacks", () => {
    const pasted = pasteGroups(frozen(blankAsset()), frozen(richAsset()));
    expect(partsOf(pasted)).toHaveLength(partsOf(richAsset()).length);
    expect(pasted.outputs.red.weights).toEqual([0.15, 0.03, 0.01, 0]);
  });

  test("refuses to exceed a limit of the format", () => {
    const waves = greyAsset([{ kind: "waves", waves: Array.from({ length: 100 }, (_, i) => [i / 400, 0.1, 0.1, 0]) }]);
    expect(() => pasteGroups(waves, waves)).toThrow(/200 waves; the limit is 192/);
  });
});

test("addGaussian makes noise from nothing", () => {
  expect(new Set(draw(blankAsset())).size).toBe(2);
  const stripes = addGaussian(frozen(blankAsset()), { frequency: [0.07, -0.07], bandwidth: 0.022 });
  expect(degreesApart(grainAngle(draw(stripes)), 45)).toBeLessThan(5);
  const more = addGaussian(stripes, { frequency: [0, 0.2], bandwidth: 0.025, group: 0 });
  expect(partsIn(more, 0).map(({ bandwidth }) => bandwidth)).toEqual([0.02, 0.02]);
});

test("a wrong argument is named", () => {
  expect(() => removeGroup(woven, 0)).toThrow(
    "removeGroup: there is no group 0. The asset has none; autoGroup makes them",
  );
  expect(() => soloGroup(autoGroup(woven), 4)).toThrow("The asset has groups 0 to 3");
  expect(() => updateGroup(autoGroup(woven), 0, { type: "odd" })).toThrow("groups[0].type");
  expect(() => addGaussian(woven, { frequency: [NaN, 0] })).toThrow("addGaussian: gaussian.frequency.0 is wrong");
  expect(() => addGaussian(woven, { frequency: [0, 0], channel: 1 })).toThrow("there is no channel 1");
  expect(() => autoGroup({})).toThrow("Not a Gabor asset");
});
