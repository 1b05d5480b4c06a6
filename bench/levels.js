// Runs `gabor gltf` on the files in the folder `levels` beside the photos, and measures how the command's time grows
// with the number of materials.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import sharp from "sharp";
import { floor, levelOf, textured } from "../test/conversion/levels.js";
import { photoFiles } from "./support/photos.js";
import { printTable, ratio } from "./support/tables.js";

const COUNTS = [1250, 5000, 20000];

export default async function levels({ folder }) {
  execFileSync("npm", ["run", "build"], { stdio: "ignore" });
  const scratch = mkdtempSync(join(tmpdir(), "gabor-levels-"));
  const output = join(scratch, "out.glb");
  const convert = (path, ...flags) =>
    execFileSync(process.execPath, ["dist/node/bin.js", "gltf", path, "-o", output, "--json", ...flags], {
      encoding: "utf8",
      maxBuffer: Infinity,
      stdio: ["ignore", "pipe", "ignore"],
    })
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));

  const models = join(folder, "../levels");
  const names = existsSync(models) ? readdirSync(models).filter((name) => name.endsWith(".glb")) : [];
  const rows = names.map((name) => {
    const bytes = statSync(join(models, name)).size;
    let reports;
    const sizes = ["keep", "small", "none"].map((fallback) => {
      reports = convert(join(models, name), "--fallback", fallback);
      return ratio(statSync(output).size, bytes);
    });
    const converted = reports.filter((report) => report.converted);
    const closed = converted.filter(({ wrap }) => wrap.some(Boolean));
    return [name, reports.length, converted.length, closed.length, (bytes / 1e6).toFixed(2), ...sizes];
  });
  printTable(["level", "materials", "converted", "with wrap", "MB", "keep", "small", "none"], rows);

  const images = [await sharp(photoFiles(folder)[0].path).resize(256, 256).png().toBuffer()];
  const times = COUNTS.map((count) => {
    const materials = Array.from({ length: count }, (_, index) => textured(`floor ${index}`, 0));
    const parts = materials.map((_, material) => ({ ...floor(), material }));
    const path = join(scratch, "many.gltf");
    writeFileSync(path, JSON.stringify(levelOf({ images, materials, parts })));
    const start = performance.now();
    convert(path, "--method", "rings", "--accept", "poor");
    return performance.now() - start;
  });
  printTable(
    ["materials that share one image", "time"],
    COUNTS.map((count, index) => [count, ratio(times[index], times[0])]),
  );
  rmSync(scratch, { recursive: true });
}
