import type { Steps } from "../../math/steps.js";
import type { Structure } from "../types.js";
import { mapNamesOf } from "./maps.js";
import { codeCoefficients, codeScalings, type Coefficients, CONTEXTS, type Scaling } from "./payload.js";
import { RangeDecoder } from "./range-coder.js";

/** All that a structure's payload holds. */
export interface Decoded {
  coefficients: Coefficients;
  /** By level, then by component. */
  scalings: Scaling[][];
}

/** Reads the payload of a valid structure. Its `size` and `components` alone bound the time and the memory. */
export function* decodeStructure(structure: Structure): Steps<Decoded> {
  const { size, components, data } = structure;
  const decoder = new RangeDecoder(atob(data), CONTEXTS);
  const coefficients = yield* codeCoefficients(decoder, size, components);
  const scalings = codeScalings(decoder, components, mapNamesOf(structure).length);
  decoder.finish();
  return { coefficients, scalings };
}
