// Chooses a file for each map of a material, and says why the other files are left out.
import { MAP_NAMES, type MapName } from "../../asset/maps.js";
import type { Readings } from "../fit/unpack.js";
import type { Interpretation } from "./file-name.js";

/** Reports which files of a folder or ZIP were used as which maps of a material. */
export interface SetReport {
  name: string;
  /** The path of each of the material's maps. A channel-packed file is listed under every map that it holds. */
  maps: { albedo: string } & Partial<Record<MapName, string>>;
  /** The files that were not used, each with the reason. */
  skipped: { file: string; reason: string }[];
}

export interface MaterialSet extends SetReport {
  readings: Readings;
  /** For one colour variant of a material: the name and the grouping key that all the variants share. */
  variantOf?: { name: string; key: string };
}

export type Namer = (albedo: Interpretation) => string;

/** File extensions in order of preference. EXR is slow to decode, and few platforms read the unlisted formats. */
const ENDINGS = [/\.png$/i, /\.(tga|bmp)$/i, /\.tiff?$/i, /\.(jpe?g|jfif|webp|avif)$/i, /\.exr$/i];
/**
 * Preferred side length in pixels when a map comes in several sizes. An asset's coded tile cannot hold more detail than
 * this.
 */
const BEST_SIDE = 2048;

/**
 * Builds one material set for each colour variant in `albedos`, which is a subset of `files`. Maps that belong to no
 * variant are shared by all the sets.
 */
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

/**
 * Picks the best file for one map. The criteria, by priority: a readable format, the matching colour variant, the rank
 * of the word that names the map in the file name (such as "albedo"), the size nearest to `wantedSide`, and the
 * preferred format.
 */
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
      ? `another file is the ${rival} map; to use this one, pass it explicitly as that map`
      : unused
        ? `an asset has no place for ${unused}`
        : "its name has no map word, so it is taken for a preview";
    return [{ file: file.path, reason }];
  });
  return {
    maps: Object.fromEntries([...taken].map(([map, { path }]) => [map, path])) as SetReport["maps"],
    skipped,
    readings: Object.fromEntries([...taken].map(([map, { word }]) => [map, word?.kind.maps[map]])),
  };
}

/**
 * If all `sets` are colour variants of one material, returns the first set, with the other variants reported as
 * skipped. Otherwise returns undefined.
 */
export function firstVariant(sets: MaterialSet[]): MaterialSet | undefined {
  const [first, ...others] = sets;
  if (!first.variantOf || others.some(({ variantOf }) => variantOf?.key !== first.variantOf!.key)) return undefined;
  const left = others.map(({ name, maps }) => ({ file: maps.albedo, reason: `it is another colour, "${name}"` }));
  return { ...first, name: first.variantOf.name, skipped: [...first.skipped, ...left] };
}
