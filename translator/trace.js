// Usage: npm run trace-shader -- 'LINE'
// Prints the source location in shaders/ of a line quoted in a browser's shader compile error.
import { traceLine } from "./index.js";

const line = process.argv.slice(2).join(" ").trim();
const places = line ? traceLine(line) : [];
if (places.length > 0) console.log(places.join("\n"));
else
  console.error(
    line ? "No shader of this checkout has that line." : "Pass the shader line from the compile error, in quotes.",
  );
process.exitCode = Number(places.length === 0);
