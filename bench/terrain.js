// Frame time of a hilly terrain of four cached triplanar layers with normals, against one hex-tiled albedo and normal
// map.
import { groundInputs, inGroundPage, RENDERERS } from "./support/ground-inputs.js";
import { printTable, ratio } from "./support/tables.js";

export default async function terrain({ folder }) {
  const { whole, routes, fitPhoto } = await groundInputs(folder);
  const assets = [whole, await fitPhoto(/grass/), await fitPhoto(/snow/), await fitPhoto(/rock/)];
  const rows = [];
  for (const api of RENDERERS) {
    const { above, grazing } = await inGroundPage(routes, "timeTerrain", api, assets);
    for (const name of ["noise", "shapes", "shapes, all on"])
      rows.push([api, name, "1.5×", ratio(above[name], above.hex), ratio(grazing[name], grazing.hex)]);
  }
  printTable(["API", "layers", "target", "above", "grazing"], rows);
}
