import type { FitMethod } from "../../asset/types.js";
import { fitEllipses } from "./ellipses.js";
import type { Fit } from "./fit.js";
import { fitRings } from "./rings.js";
import { fitSparse } from "./sparse.js";
import { fitWavelet } from "./wavelet.js";

/** These leave 300 bytes of 8 and 10 KB for a name and a credit, and 60 of 2 and 4 KB. */
const ROOMY = { photo: 7700, material: 9700 };
const COMPACT = { photo: 1940, material: 3940 };

export const FITS: Record<FitMethod, Fit> = {
  sparse: { colorSpace: "independent", bytes: ROOMY, knots: [33, 17], waves: 12, fitBands: fitSparse },
  ellipses: { colorSpace: "pca", bytes: COMPACT, knots: [13, 5], waves: 4, fitBands: fitEllipses },
  rings: { colorSpace: "independent", bytes: COMPACT, knots: [13, 5], waves: 0, fitBands: fitRings },
  wavelet: { colorSpace: "pca", bytes: COMPACT, knots: [10, 5], waves: 0, fitBands: fitWavelet },
};
