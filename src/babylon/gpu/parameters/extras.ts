import { CORE_SLICES, EXTRA_PLANES, type FactorPlane, PLANES } from "../../../asset/maps.js";
import { EXTRA_SLICES } from "./declarations.js";

/** For each vec4 of the extras: the planes in its four components. */
export const EXTRAS = Array.from({ length: EXTRA_SLICES }, (_, slice) =>
  [0, 1, 2, 3].map((part): FactorPlane | undefined =>
    EXTRA_PLANES.find((plane) => PLANES[plane].texel === 4 * (CORE_SLICES + slice) + part),
  ),
);
