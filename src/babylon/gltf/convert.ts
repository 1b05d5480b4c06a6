import type { GLTFLoader } from "@babylonjs/loaders/glTF/2.0/glTFLoader.js";
import type { Converted, Kept } from "../../conversion/converter.js";
import { candidatesIn, type GltfFile } from "../../gltf/candidates.js";
import { createConverter, type ConverterOptions } from "../convert/create-converter.js";
import { readerOf } from "./reader.js";

export type ConvertMaterial = (
  index: number,
  isNamed: boolean,
  onProgress: (fraction: number) => void,
) => Promise<Converted | Kept>;

/**
 * Returns the function that converts materials during one glTF load. A material with an unreadable image is left
 * unconverted, and Babylon reports an error if its own loader cannot read the image either.
 */
export function converterFor(loader: GLTFLoader, options: ConverterOptions): ConvertMaterial {
  const [converter, candidateOf] = [createConverter(options), candidatesIn(loader.gltf as GltfFile, readerOf(loader))];
  return async (index, isNamed, onProgress) => {
    const decision = await converter.decide(candidateOf(index), isNamed);
    return decision.reason === undefined ? converter.convert(decision, onProgress) : decision;
  };
}
