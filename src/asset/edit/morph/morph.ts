import { lerp } from "../../../math/numbers.js";
import { unmutedBands } from "../../bands.js";
import { between } from "../../fields.js";
import { LIMITS } from "../../limits.js";
import type { GaborAsset } from "../../types.js";
import { validateAsset } from "../../validate.js";
import { checkArgument } from "../arguments.js";
import { withChannelsOf } from "../copy-paste.js";
import { freshName, keepGroups, usedGroups } from "../groups.js";
import { inGroup, mapBands } from "../parts.js";
import { blendCurves } from "./curves.js";
import { blendOutputs } from "./outputs.js";
import { blendSpectra } from "./spectra.js";
import { blendStructures } from "./structures.js";

/**
 * Interpolates between two assets, giving `a` at `t` = 0 and `b` at 1. Spectra, curves and colours are blended, and the
 * pattern changes smoothly without moving. In `"direct"` mode, which evaluates the noise per pixel, the result costs as
 * much to draw as both assets together. `size` is blended too, so if the sizes differ the pattern zooms on a mesh; give
 * both assets the same size to avoid that.
 *
 * If both assets have shapes (a coded tile of the photo), the shapes of `b` replace the shapes of `a` one region at a
 * time, such as stone by stone. If only one asset has shapes, the shapes fade into noise.
 *
 * @example
 * material.asset = morph(sand, snow, 0.25);
 */
export function morph(a: GaborAsset, b: GaborAsset, t: number): GaborAsset {
  [a, b].forEach(validateAsset);
  checkArgument("morph", "t", between(0, 1), t);
  if (t === 0 || t === 1) return t === 0 ? a : b;
  const count = Math.max(a.channels.length, b.channels.length);
  const [from, to] = withJointGroups(withChannelsOf(a, b, count), withChannelsOf(b, a, count));
  const [first, second] = [from, to].map(({ channels }) => channels.map(({ bands }) => bands));
  const spectra = blendSpectra(first, second, t);
  const blend: GaborAsset = {
    ...(t < 0.5 ? { ...b, ...a } : { ...a, ...b }),
    ...joined("name", a, b, " / "),
    ...joined("credit", a, b, "; "),
    size: [0, 1].map((i) => Math.round(a.size[i] * (b.size[i] / a.size[i]) ** t)) as [number, number],
    outputs: blendOutputs(from, to, t),
    channels: from.channels.map((own, c) => {
      const other = to.channels[c];
      const mix = (own.mix ?? other.mix)?.map((_, k) => lerp(own.mix?.[k] ?? 0, other.mix?.[k] ?? 0, t));
      return { ...other, ...own, ...blendCurves(own, other, t), ...(mix && { mix }), bands: spectra[c] };
    }),
    groups: to.groups,
  };
  if (a.method !== b.method) delete blend.method;
  delete blend.preparation;
  delete blend.structure;
  const structure = blendStructures(a, b, t, blend);
  if (structure) blend.structure = structure;
  const used = usedGroups(blend);
  return validateAsset(keepGroups(blend, (group) => used.has(group)));
}

function joined(field: "name" | "credit", a: GaborAsset, b: GaborAsset, separator: string): Partial<GaborAsset> {
  const texts = new Set([a[field], b[field]].flatMap((text) => text?.split(separator) ?? []));
  return texts.size > 0 ? { [field]: [...texts].join(separator).slice(0, 4096) } : {};
}

/**
 * Returns both assets without their muted bands, and with the bands' group indices renumbered into one combined list of
 * groups. If that list would exceed the format's limit, the assets are returned without groups.
 */
function withJointGroups(a: GaborAsset, b: GaborAsset): [GaborAsset, GaborAsset] {
  const joint = [...(a.groups ?? [])];
  for (const group of b.groups ?? []) joint.push({ ...group, name: freshName(joint, group.name) });
  const fits = joint.length <= LIMITS.groups;
  const renumbered = (asset: GaborAsset, first: number): GaborAsset => {
    const channels = asset.channels.map((channel) => ({ ...channel, bands: unmutedBands(asset, channel) }));
    return mapBands({ ...asset, channels, groups: fits ? joint : [] }, (band) =>
      inGroup(band, fits && band.group !== undefined ? first + band.group : undefined),
    );
  };
  return [renumbered(a, 0), renumbered(b, a.groups?.length ?? 0)];
}
