// Resolves ambiguous file names by comparing them with the other files' names. Next to "Plaster_Rough_BaseColor",
// "Plaster_Rough_AO" is the occlusion map of "Plaster_Rough". Next to "Plaster_BaseColor", the same file is a
// channel-packed map of "Plaster".
import type { FileName, Interpretation } from "./file-name.js";

/** Picks for each file the interpretation of its name that agrees best with the other files' names. */
export function disambiguate(files: FileName[]): Interpretation[] {
  const all = files.map(({ alternatives, ...likeliest }) => [likeliest, ...alternatives]);
  const byKey = groupByKey(all.flat().filter(({ isPreview }) => !isPreview));
  const choose = (options: Interpretation[]): Interpretation => {
    const scored = options.map((option) => ({ option, score: agreement(option, byKey.get(option.key) ?? []) }));
    // Break ties in favour of the longer material name, which is more specific.
    const [best] = scored
      .filter(({ score }) => score > 0)
      .sort((a, b) => b.score - a.score || b.option.key.length - a.option.key.length);
    return best?.option ?? options[0];
  };
  return all.map(choose);
}

export function groupByKey(files: Interpretation[]): Map<string, Interpretation[]> {
  const groups = new Map<string, Interpretation[]>();
  for (const file of files) {
    if (!groups.has(file.key)) groups.set(file.key, []);
    groups.get(file.key)!.push(file);
  }
  return groups;
}

export function isColor({ word }: Interpretation): boolean {
  return word?.kind.maps.albedo !== undefined;
}

/**
 * The score for a reading of a file name that puts the file in a complete material (a colour map and a data map). It
 * exceeds all other scores, which count kinds of maps.
 */
const WHOLE_MATERIAL = 1000;

/**
 * Scores how well `option`, one interpretation of a file name, fits `group`, the interpretations that name the same
 * material. The score is highest if `option` and `group` together have a colour map and a data map. Otherwise the score
 * is the number of other map kinds in the group.
 */
function agreement(option: Interpretation, group: Interpretation[]): number {
  const others = group.filter(({ path }) => path !== option.path);
  const isLabelled = /^\D/.test(option.variant ?? "");
  // "wall_rough_b" is the roughness of variant B only if that variant has a colour map.
  if (isLabelled && !isColor(option) && !others.some((other) => isColor(other) && other.variant === option.variant))
    return 0;
  const members = [option, ...others];
  const isDataMap = (file: Interpretation): boolean =>
    !isColor(file) && Object.keys(file.word?.kind.maps ?? {}).length > 0;
  const dataMaps = members.filter(isDataMap);
  // A map named by a single letter is weaker evidence: "diffA" and "diffE" are two colour variants, not albedo and
  // emission.
  if (option.word && members.some(isColor) && dataMaps.length > 0)
    return WHOLE_MATERIAL + Number(dataMaps.some(({ text }) => text!.length > 1));
  return isLabelled ? 0 : new Set(members.map(({ word }) => word?.kind)).size - 1;
}
