// Frame time of a lit PBR ground that fills the view, against Babylon's hex tiling of the photo.
import { groundInputs, inGroundPage, RENDERERS } from "./support/ground-inputs.js";
import { printTable, ratio } from "./support/tables.js";

const ROWS = [
  ["plain tiling", "hex", ""],
  ["hex", "hex", ""],
  ["cached", "hex", "0.6×"],
  ["direct", "hex", "2.5×"],
  ["cached, weave", "hex", ""],
  ["direct, weave", "hex", ""],
  ["hex, three maps", "hex", ""],
  ["cached, three maps", "hex, three maps", "0.6×"],
  ["shapes", "hex", "0.8×"],
  ["shapes, three maps", "hex, three maps", "0.6×"],
  ["shapes, varying", "shapes", ""],
  ["cached, varying", "cached", "1.5×"],
  ["direct, varying", "direct", "2×"],
];

export default async function ground({ folder }) {
  const { albedo, whole, routes, fitPhoto } = await groundInputs(folder);
  const weave = await fitPhoto(/denim|fabric|cloth/, false);
  const runs = [];
  for (const api of RENDERERS) runs.push(await inGroundPage(routes, "timeGround", api, { albedo, whole, weave }));
  const views = runs.flatMap(({ above, grazing }) => [above, grazing]);
  printTable(
    [
      "material",
      "against",
      "target",
      ...RENDERERS.flatMap((api) => [`${api} above`, "grazing"]),
      "filtered fetches",
      "table reads",
      "GPU MB",
    ],
    ROWS.map(([name, base, target]) => {
      const { filtered, reads, bytes } = runs[0].costs[name];
      return [
        name,
        base,
        target,
        ...views.map((times) => ratio(times[name], times[base])),
        filtered,
        reads,
        (bytes / 1e6).toFixed(2),
      ];
    }),
  );
  console.log(`Hex tiling took ${views.map((times) => times.hex.toFixed(0)).join(", ")} ms.`);
}
