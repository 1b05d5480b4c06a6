// Edits are pure functions: each returns a valid asset, preserves unknown keys, and does not modify its arguments.
export { addGaussian, blankAsset, type NewGaussian } from "./add-gaussian.js";
export { autoGroup } from "./auto-group.js";
export { type AssetColors, setColors, setHistogram } from "./colors.js";
export { copyGroup, pasteGroups } from "./copy-paste.js";
export { regroup, removeGroup, updateGroup } from "./groups.js";
export { morph } from "./morph/morph.js";
export type { SpectrumPart } from "./parts.js";
export { soloGroup } from "./solo-group.js";
export { type GroupTransform, transformGroup } from "./transform-group.js";
