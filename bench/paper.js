// The direct shader against the scheme of the paper: Poisson counts, 3×3 cells, 1024 impulses.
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
