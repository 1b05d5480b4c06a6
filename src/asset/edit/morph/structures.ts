import { sum } from "../../../math/numbers.js";
import { fittedOf } from "../../structure/fitted.js";
import { FAINTEST } from "../../structure/format.js";
import type { GaborAsset, Structure } from "../../types.js";
import { tidy } from "../arguments.js";

/** The shapes of `blend`, a morph of two assets: the two tiles that have most of it. The rest of it is noise. */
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
      const own: Structure = { ...structure, share: Math.min(1, tidy(gain * share)) };
      delete own.other;
      // Beside another tile, the other asset's noise is no edit of this one.
      return all.length > 1 ? { ...own, fitted: rebased(structure, owner, blend) } : own;
    });
  return other ? { ...first, other } : first;
}

/** What a structure remembers, such that the blend's spectrum differs from it only by the owner's edits. */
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
        Math.max(-FAINTEST, Math.min(FAINTEST, step + (power[c]?.[band] - own.power[c]?.[band] || 0))),
      ),
    ),
  };
}
