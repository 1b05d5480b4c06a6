import { OPTION_NAMES } from "../options.js";
import { LAYER_OPTION_NAMES } from "../terrain/layer.js";
import { TERRAIN_OPTION_NAMES } from "../terrain/options.js";
import { FILE_FIELDS, MAP_FIELDS, type MaterialFile } from "./format.js";

/**
 * Removes unknown fields from a material file, and warns about each. An unknown field is not an error, since a later
 * version may add fields, but the field gets a warning because it is more likely a typo.
 */
export function withoutUnknownFields(file: MaterialFile, warn: (message: string) => void): MaterialFile {
  const keep = <Part extends object>(part: Part, known: readonly string[], path = ""): Part => {
    for (const name of Object.keys(part).filter((one) => !known.includes(one)))
      warn(
        `The field ${JSON.stringify(path + name.slice(0, 40))} of the Gabor material "${file.name}" is ignored. ` +
          `A "${file.kind}" may have these fields at that level: ${known.join(", ")}`,
      );
    return Object.fromEntries(Object.entries(part).filter(([name]) => known.includes(name))) as Part;
  };
  const isTerrain = file.kind === "terrain";
  const layerFields = [
    ...OPTION_NAMES,
    ...(isTerrain ? LAYER_OPTION_NAMES : file.kind === "unlit" ? ["asset", "lit"] : ["asset"]),
  ];
  return {
    ...keep(file, isTerrain ? [...FILE_FIELDS, ...TERRAIN_OPTION_NAMES] : FILE_FIELDS),
    layers: file.layers.map((layer, index) => keep(layer, layerFields, `layers.${index}.`)),
    maps: file.maps.map((map, index) => keep(map, MAP_FIELDS, `maps.${index}.`)),
  };
}
