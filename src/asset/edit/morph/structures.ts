import { sum } from "../../../math/numbers.js";
import { fittedOf } from "../../structure/fitted.js";
import { MAX_STORED_POWER } from "../../structure/format.js";
import type { GaborAsset, Structure } from "../../types.js";
import { roundForFile } from "../arguments.js";

/**
 * Returns the `structure` (coded tiles) for `blend`, the morph of `a` and `b`. The result keeps the two tiles with the
 * largest shares of the variance. Any variance that belongs to no tile is drawn as noise.
 */
export function blendStructures(a: GaborAsset, b: GaborAsset, t: number, blend: GaborAsset): Structure | undefined {
  const tiles = new Map<number, { structure: Structure; owner: GaborAsset; share: number }>();
  for (const [owner, weight] of [
    [a, 1 - t],
    [b, t],
  ] as const)
    for (const structure of [owner.structure, owner.structure?.other]) {
      if (!structure) continue;
      const tile = tiles.get(structure.checksum) ?? { structure, owner, share: 0 };
      tiles.set(structure.checksum, { ...tile, share: tile.share + weight * (structure.share ?? 1) });
    }
  const all = [...tiles.values()];
  const strongest = all.toSorted((first, second) => second.share - first.share).slice(0, 2);
  const gain = sum(all.map(({ share }) => share)) / (sum(strongest.map(({ share }) => share)) || 1);
  const [first, other] = all
    .filter((tile) => strongest.includes(tile))
    .map(({ structure, owner, share }) => {
      const own: Structure = { ...structure, share: Math.min(1, roundForFile(gain * share)) };
      delete own.other;
      // With several tiles, adjust `fitted`, the baseline for detecting edits to the noise. Otherwise the noise blended
      // in from the other asset would be mistaken for an edit and applied to this tile.
      return all.length > 1 ? { ...own, fitted: rebased(structure, owner, blend) } : own;
    });
  return other ? { ...first, other } : first;
}

/**
 * Returns a tile's `fitted` record (the baseline for detecting edits) for use in the morph `blend`. The morph's
 * spectrum differs from the new baseline only by the edits made to `owner`, the asset that the tile came from.
 */
function rebased({ fitted }: Structure, owner: GaborAsset, blend: GaborAsset): Structure["fitted"] {
  const [own, blended] = [fittedOf(owner), fittedOf(blend)];
  const { outputs, histograms, power } = fitted ?? own;
  const padded = ({ mean, weights }: typeof outputs.red): typeof outputs.red => ({
    mean,
    weights: blend.channels.map((_, c) => weights[c] ?? 0),
  });
  return {
    ...fitted,
    outputs: { red: padded(outputs.red), green: padded(outputs.green), blue: padded(outputs.blue) },
    histograms: blended.histograms.map((knots, c) => histograms[c] ?? knots),
    power: blended.power.map((steps, c) =>
      steps.map((step, band) =>
        Math.max(-MAX_STORED_POWER, Math.min(MAX_STORED_POWER, step + (power[c]?.[band] - own.power[c]?.[band] || 0))),
      ),
    ),
  };
}
