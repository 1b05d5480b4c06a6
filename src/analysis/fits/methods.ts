import type { FitMethod } from "../../asset/types.js";
import type { Fit } from "./fit.js";
import { fitSparse } from "./sparse.js";

export const FITS: Partial<Record<FitMethod, Fit>> = {
  sparse: { colorSpace: "independent", knots: [33, 17], waves: 12, fitBands: fitSparse },
};
