// From a fetched file to its first frame, each time in a new browser, so that no shader is cached.
import { APIS, groundInputs, inGroundPage, printTable, ratio } from "./support/ground-inputs.js";

export default async function firstFrame({ folder }) {
  const { routes } = await groundInputs(folder);
  const rows = [];
  for (const api of APIS) {
    let [photo, asset] = [Infinity, Infinity];
    for (let round = 0; round < 3; round++) {
      photo = Math.min(photo, await inGroundPage(routes, "timeFirstFrame", api, "/albedo.jpg"));
      asset = Math.min(asset, await inGroundPage(routes, "timeFirstFrame", api, "/albedo.gabor.json"));
    }
    rows.push([api, `${photo.toFixed(0)} ms`, `${asset.toFixed(0)} ms`, ratio(asset, photo), "2×"]);
  }
  printTable(["API", "1024² JPEG, hex-tiled", ".gabor.json, cached", "ratio", "target"], rows);
}
