// node demo/fit-library.js FOLDER [NAME...]
// Fits assets/*.gabor.json to the photos that demo/library.js names in FOLDER, and writes assets/CREDITS.md and
// the Inspector's thumbnails.
import { readFile, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";
import sharp from "sharp";
import { inlineForEsbuild } from "../bundling.mjs";
import { LIBRARY, RELEASED } from "./library.js";
import { SAMPLES } from "./shared/samples.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Bundles and imports the package's current source, since dist/ may be out of date. */
async function importSource() {
  const outfile = join(ROOT, ".cache/library/gabor.mjs");
  const options = { bundle: true, platform: "node", format: "esm", packages: "external", plugins: [inlineForEsbuild] };
  await build({ entryPoints: [join(ROOT, "src/node/index.ts")], outfile, ...options });
  return import(pathToFileURL(outfile).href);
}

function credits() {
  const row = (...cells) => `| ${cells.join(" | ")} |`;
  const table = (titles, rows) => [row(...titles), row(...titles.map(() => "---")), ...rows].join("\n");
  const fitted = Object.entries(LIBRARY).map(([name, { maps, source, licence, from }]) =>
    row(`\`${name}\``, Object.keys(maps).join(", "), source, licence, from),
  );
  const photos = Object.values(SAMPLES).map(({ file, source, licence, from }) =>
    row(`\`${file}\``, source, licence, from),
  );
  return `# Credits

## Library

Each \`NAME.gabor.json\` is fitted to these images by \`node demo/fit-library.js FOLDER\`, which also writes this page.
The assets from \`sand\` onwards have no shapes, only noise. The script does not refit them, so they stay as released.

${table(["Asset", "Maps", "Source", "Licence", "Copy from (GitHub)"], fitted)}

## Sample photos

The demo's photos in \`samples/\`, re-encoded to make them smaller. They are not part of the package.

${table(["File", "Source", "Licence", "Copy from"], photos)}
`;
}

/**
 * Returns the source of a module with a WebP thumbnail of each asset that the Inspector offers. A thumbnail spans half
 * the width of the asset's photo.
 */
async function thumbnails() {
  const offered = await readFile(join(ROOT, "src/inspector/layers/library.ts"), "utf8");
  const lines = [];
  for (const name of Object.keys(LIBRARY).filter((each) => offered.includes(`/${each}.gabor.json`))) {
    const asset = JSON.parse(await readFile(join(ROOT, `assets/${name}.gabor.json`), "utf8"));
    const { data, ...size } = render(asset, { width: 64, height: 64, scale: 128 / asset.size[0] });
    const picture = sharp(data, { raw: { ...size, channels: 4 } });
    const file = await (asset.outputs.opacity ? picture : picture.removeAlpha()).webp({ quality: 60 }).toBuffer();
    lines.push(`  "${name}": "data:image/webp;base64,${file.toString("base64")}",\n`);
  }
  return `// Written by demo/fit-library.js.\n// prettier-ignore\nexport const THUMBNAILS: Record<string, string> = {\n${lines.join("")}};\n`;
}

const [folder, ...chosen] = process.argv.slice(2);
const names = Object.keys(LIBRARY).filter((name) => !Object.hasOwn(RELEASED, name));
if (!folder || chosen.some((name) => !names.includes(name))) {
  console.error(`Usage: node demo/fit-library.js FOLDER [NAME...]\nNames: ${names.join(", ")}`);
  process.exit(2);
}
const { loadGaborAsync, render, stringifyGabor } = await importSource();
for (const name of chosen.length > 0 ? chosen : names) {
  const { maps, source, licence, options, isTurned } = LIBRARY[name];
  const paths = Object.fromEntries(Object.entries(maps).map(([map, path]) => [map, resolve(folder, path)]));
  // A packed ORM map has occlusion in red, but the loader reads grey maps from green. So extract the red channel.
  if (paths.occlusion && paths.occlusion === paths.roughness)
    paths.occlusion = await sharp(paths.occlusion).extractChannel("red").png().toBuffer();
  if (isTurned) paths.albedo = await sharp(paths.albedo).rotate(90).png().toBuffer();
  const asset = await loadGaborAsync(paths, { ...options, name, credit: `${source}. ${licence}`, cache: false });
  const text = stringifyGabor(asset);
  await writeFile(join(ROOT, `assets/${name}.gabor.json`), text);
  console.log(`${name}: ${Buffer.byteLength(text)} bytes, ${asset.suitability.verdict}`);
}
await writeFile(join(ROOT, "assets/CREDITS.md"), credits());
await writeFile(join(ROOT, "src/inspector/layers/thumbnails.ts"), await thumbnails());
