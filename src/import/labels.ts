import type { GaborAsset } from "../asset/types.js";
import { validateAsset } from "../asset/validate.js";

const copies = new WeakMap<GaborAsset, Map<string, GaborAsset>>();

/** A fitted asset with a name and a credit. Equal labels give the same object, so that its GPU data is shared. */
export function withLabels(asset: GaborAsset, { name, credit }: Pick<GaborAsset, "name" | "credit">): GaborAsset {
  const known = copies.get(asset) ?? new Map<string, GaborAsset>();
  copies.set(asset, known);
  const { format, version, ...rest } = asset;
  const key = JSON.stringify([name, credit]);
  const copy =
    known.get(key) ?? validateAsset({ format, version, ...(name && { name }), ...(credit && { credit }), ...rest });
  known.set(key, copy);
  return copy;
}
