// The speed of the direct-mode shader, which sums kernels at every pixel, against the scheme of the paper "Gabor Noise
// by Example": Poisson counts of impulses, 3×3 cells, and 1024 impulses.
import { groundInputs, inGroundPage } from "./support/ground-inputs.js";
import { printTable, ratio } from "./support/tables.js";

export default async function paper({ folder }) {
  const { albedo, routes } = await groundInputs(folder);
  const { paper, direct, spread } = await inGroundPage(routes, "timePaperScheme", albedo);
  printTable(
    ["speed-up", "target", "deviation of the baseline's noise (1 is right)"],
    [[ratio(paper, direct), "10×", spread.toFixed(2)]],
  );
}
