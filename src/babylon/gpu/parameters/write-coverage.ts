// Writes the statistics of a material's opacity that the alpha test in shaders/holes.glsl needs.
import { coverageOf, CUTOFFS } from "../../../asset/coverage.js";
import type { NoiseLayer } from "../../properties.js";
import type { PlacedLayer } from "../placed.js";
import type { ParameterData } from "./data.js";

/** The default width of solid parts or holes in texels, for noise and terrains, where the width is not measured. */
const DEFAULT_FEATURE_WIDTH = 2;

export function writeCoverage(data: ParameterData, layers: readonly NoiseLayer[], placed: PlacedLayer[]): void {
  const { opacity } = layers[0].asset.outputs;
  // Coverage (the fraction of pixels that pass the alpha test) is known only for a material of one layer with an
  // opacity map. Otherwise use 0.5 for the mean and at every cutoff, which disables the shader's coverage correction.
  const plan = opacity && placed.length === 1 ? placed[0].plan : undefined;
  const coverage = plan ? coverageOf(opacity!) : CUTOFFS.map(() => 0.5);
  data.material.write("coverage", {
    lower: coverage.slice(0, 4),
    upper: coverage.slice(4),
    mean: plan?.means.opacity ?? 0.5,
    featureWidth: (plan?.kind === "shapes" && plan.featureWidth) || DEFAULT_FEATURE_WIDTH,
  });
}
