import type { FitMethod } from "../../asset/types.js";
import { fitEllipses } from "./ellipses.js";
import type { Fit } from "./fit.js";
import { fitRings } from "./rings.js";
import { fitSparse } from "./sparse.js";
import { fitWavelet } from "./wavelet.js";

export const FITS: Record<FitMethod, Fit> = {
  sparse: { colorSpace: "independent", knots: [33, 17], waves: 12, fitBands: fitSparse },
  ellipses: { colorSpace: "pca", knots: [13, 5], waves: 4, fitBands: fitEllipses },
  rings: { colorSpace: "independent", knots: [13, 5], waves: 0, fitBands: fitRings },
  wavelet: { colorSpace: "pca", knots: [10, 5], waves: 0, fitBands: fitWavelet },
};
