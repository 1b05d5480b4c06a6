// npm run trace-shader -- 'LINE'   Prints where in shaders/ a line comes from that a browser's compile error shows.
import { traceLine } from "./index.js";

const line = process.argv.slice(2).join(" ").trim();
const places = line ? traceLine(line) : [];
if (places.length > 0) console.log(places.join("\n"));
else
  console.error(line ? "No shader of this checkout has that line." : "Give the line that the error shows, in quotes.");
process.exitCode = Number(places.length === 0);
