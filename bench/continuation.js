// Frame time with `variation` and `detail`, against the same material without those options.
import { groundInputs, inGroundPage, RENDERERS } from "./support/ground-inputs.js";
import { printTable, ratio } from "./support/tables.js";

export default async function continuation({ folder }) {
  const { albedo, whole, routes } = await groundInputs(folder);
  const rows = [];
  for (const api of RENDERERS) {
    const { names, views } = await inGroundPage(routes, "timeContinuation", api, { albedo, whole });
    for (const name of names)
      rows.push([api, name, "1.3×", ...views.map((times) => ratio(times[`${name} 1`], times[`${name} 0`]))]);
  }
  printTable(["API", "material", "target", "1:1", "8×", "grazing"], rows);
}
