import type { Steps } from "../../math/steps.js";
import type { Structure } from "../types.js";
import { corePlanesOf } from "./format.js";
import { codeCoefficients, codeScalings, type Coefficients, CONTEXTS, type Scaling } from "./payload.js";
import { RangeDecoder } from "./range-coder.js";

/** The decoded contents of a compressed tile: `structure.data`, merged with `structure.extra` if that is present. */
export interface Decoded {
  /**
   * The plane names (red, height and so on), in the order of `Scaling.steps`. Files from a later release may have
   * unknown names.
   */
  planes: string[];
  coefficients: Coefficients;
  /** The dequantization parameters, indexed by wavelet level, then by component. */
  scalings: Scaling[][];
}

/**
 * Decodes the compressed tile of a validated `structure`. Time and memory are bounded by the tile's `size` and
 * component counts, whatever the data contains.
 */
export function* decodeStructure(structure: Structure): Steps<Decoded> {
  const { size, components, data, extra } = structure;
  const planes = corePlanesOf(structure);
  const decoder = new RangeDecoder(atob(data), CONTEXTS);
  const coefficients = yield* codeCoefficients(decoder, size, components);
  const scalings = codeScalings(decoder, components, planes.length);
  decoder.finish();
  if (!extra) return { planes, coefficients, scalings };

  const extraDecoder = new RangeDecoder(atob(extra.data), CONTEXTS);
  const more = yield* codeCoefficients(extraDecoder, size, extra.components, undefined, coefficients);
  const added = codeScalings(extraDecoder, components + extra.components, extra.planes.length, undefined, components);
  extraDecoder.finish();
  return {
    planes: [...planes, ...extra.planes],
    coefficients: coefficients.map((own, level) => [...own, ...more[level]]),
    scalings: added.map((all, level) =>
      all.map((own, component) => {
        const core = scalings[level].at(component);
        return { ...(core ?? own), steps: [...(core?.steps ?? planes.map(() => 0)), ...own.steps] };
      }),
    ),
  };
}
