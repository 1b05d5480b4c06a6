// A material's own name may hold the word for a map. "Plaster_Rough_AO" is the occlusion of "Plaster_Rough" beside
// "Plaster_Rough_BaseColor", and a packed map of "Plaster" beside "Plaster_BaseColor". The files around it decide.
import type { FileName, Interpretation } from "./file-name.js";

/** For each file, the interpretation that agrees best with the other files. */
export function disambiguate(files: FileName[]): Interpretation[] {
  const all = files.map(({ alternatives, ...likeliest }) => [likeliest, ...alternatives]);
  const byKey = groupByKey(all.flat().filter(({ isPreview }) => !isPreview));
  const choose = (options: Interpretation[]): Interpretation => {
    const scored = options.map((option) => ({ option, score: agreement(option, byKey.get(option.key) ?? []) }));
    // Of two that agree equally well, the longer name is the more specific.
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

/** More than any count of kinds of maps. */
const WHOLE_MATERIAL = 1000;

/**
 * How well `option` fits among the interpretations with its key. It is best as a map of a material that has a named
 * colour map and another one. Otherwise the score is the number of kinds of file that the key has beside its own.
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
  // Single letters are weaker evidence: "diffA" and "diffE" are two colours, and not an albedo with its emission.
  if (option.word && members.some(isColor) && dataMaps.length > 0)
    return WHOLE_MATERIAL + Number(dataMaps.some(({ text }) => text!.length > 1));
  return isLabelled ? 0 : new Set(members.map(({ word }) => word?.kind)).size - 1;
}
