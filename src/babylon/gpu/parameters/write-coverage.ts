// What the alpha test of shaders/holes.glsl needs to know of a material's opacity.
import { coverageOf, CUTOFFS } from "../../../asset/coverage.js";
import type { NoiseLayer } from "../../properties.js";
import type { PlacedLayer } from "../placed.js";
import type { ParameterData } from "./data.js";

/** For noise and for a terrain, whose wires and holes have not been measured. */
const USUAL_FEATURE_WIDTH = 2;

export function writeCoverage(data: ParameterData, layers: readonly NoiseLayer[], placed: PlacedLayer[]): void {
  const { opacity } = layers[0].asset.outputs;
  // Several layers have no one coverage. A coverage that equals the mean at every cutoff corrects nothing.
  const plan = opacity && placed.length === 1 ? placed[0].plan : undefined;
  const coverage = plan ? coverageOf(opacity!) : CUTOFFS.map(() => 0.5);
  data.material.write("coverage", {
    lower: coverage.slice(0, 4),
    upper: coverage.slice(4),
    mean: plan?.means.opacity ?? 0.5,
    featureWidth: (plan?.kind === "shapes" && plan.featureWidth) || USUAL_FEATURE_WIDTH,
  });
}
