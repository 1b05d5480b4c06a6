// Chooses a file for each map of a material, and says why the others are left out.
import { MAP_NAMES, type MapName } from "../../asset/maps.js";
import type { Readings } from "../fit/unpack.js";
import type { Interpretation } from "./file-name.js";

/** Which file of a folder or a ZIP was taken as what. */
export interface SetReport {
  name: string;
  /** The paths of the material's maps. A packed file stands under each map that it holds. */
  maps: { albedo: string } & Partial<Record<MapName, string>>;
  /** What was left out, and why. */
  skipped: { file: string; reason: string }[];
}

export interface MaterialSet extends SetReport {
  readings: Readings;
  /** Where a material comes in several colours, each is a set. These are the name and the key that they share. */
  variantOf?: { name: string; key: string };
}

export type Namer = (albedo: Interpretation) => string;

/** Best first. EXR is slow to read, and few platforms read what is not listed. */
const ENDINGS = [/\.png$/i, /\.(tga|bmp)$/i, /\.tiff?$/i, /\.(jpe?g|jfif|webp|avif)$/i, /\.exr$/i];
/** Of several sizes, the one nearest to this is taken: a tile holds no more. */
const BEST_SIDE = 2048;

/** A set for each variant among `albedos`, which are some of `files`. The variants share the maps that have none. */
export function assembleSets(files: Interpretation[], albedos: Interpretation[], nameOf: Namer): MaterialSet[] {
  const labels = [...new Set(albedos.map(({ variant = "" }) => variant))];
  const variants = labels.sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  return variants.map((variant) => {
    const own = albedos.filter((file) => (file.variant ?? "") === variant);
    const albedo = best(own, BEST_SIDE)!;
    const available = files.filter((file) => own.includes(file) || !albedos.includes(file));
    const distance = (file: Interpretation): number =>
      !file.variant || !variants.includes(file.variant) ? 1 : file.variant === variant ? 0 : 2;
    const taken = new Map<MapName, Interpretation>([["albedo", albedo]]);
    for (const map of MAP_NAMES.slice(1)) {
      const holders = available.filter(({ word }) => word?.kind.maps[map]);
      if (holders.length > 0) taken.set(map, best(holders, albedo.side ?? BEST_SIDE, distance)!);
    }
    const name = nameOf(albedo);
    const set = { name, ...describeChoice(taken, available) };
    if (variants.length === 1) return set;
    return { ...set, name: variant ? `${name}_${variant}` : name, variantOf: { name, key: albedo.key } };
  });
}

/** A format that can be read counts most, then the variant, the word, the size and the format. */
function best(
  files: Interpretation[],
  wantedSide: number,
  variantDistance: (file: Interpretation) => number = () => 0,
): Interpretation | undefined {
  const costsOf = (file: Interpretation): number[] => {
    const ending = ENDINGS.findIndex((pattern) => pattern.test(file.path));
    const octaves = Math.abs(Math.log2((file.side ?? wantedSide) / wantedSide));
    return [Number(ending < 0), variantDistance(file), file.word?.rank ?? 0, octaves, ending];
  };
  const compare = (a: number[], b: number[]): number => a.map((cost, index) => cost - b[index]).find(Boolean) ?? 0;
  return files.toSorted((a, b) => compare(costsOf(a), costsOf(b)))[0];
}

function describeChoice(taken: Map<MapName, Interpretation>, files: Interpretation[]): Omit<MaterialSet, "name"> {
  const used = [...taken.values()];
  const skipped = files.flatMap((file) => {
    const { unused, maps = {} } = file.word?.kind ?? {};
    if (used.includes(file))
      return unused ? [{ file: file.path, reason: `an asset has no place for its ${unused}` }] : [];
    const rival = MAP_NAMES.find((map) => map in maps);
    const reason = rival
      ? `another file is the ${rival} map; to use this one, pass it as that`
      : unused
        ? `an asset has no place for ${unused}`
        : "it names no map, so it is taken for a preview";
    return [{ file: file.path, reason }];
  });
  return {
    maps: Object.fromEntries([...taken].map(([map, { path }]) => [map, path])) as SetReport["maps"],
    skipped,
    readings: Object.fromEntries([...taken].map(([map, { word }]) => [map, word?.kind.maps[map]])),
  };
}

/** For a caller that wants one material: the first of `sets` if they are only its colours, and else undefined. */
export function firstVariant(sets: MaterialSet[]): MaterialSet | undefined {
  const [first, ...others] = sets;
  if (!first.variantOf || others.some(({ variantOf }) => variantOf?.key !== first.variantOf!.key)) return undefined;
  const left = others.map(({ name, maps }) => ({ file: maps.albedo, reason: `it is another colour, "${name}"` }));
  return { ...first, name: first.variantOf.name, skipped: [...first.skipped, ...left] };
}
