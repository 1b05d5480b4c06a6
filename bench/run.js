// npm run bench -- [FOLDER OF PHOTOS] [--only NAME,NAME] [--match PATTERN OF PHOTOS]
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { inlineForEsbuild } from "../bundling.mjs";

const flags = { only: { type: "string" }, match: { type: "string", default: "." } };
const { values, positionals } = parseArgs({ options: flags, allowPositionals: true });
const folder = resolve(process.env.INIT_CWD ?? ".", positionals[0] ?? resolve("../shared/photos"));
const all = readdirSync("bench")
  .filter((file) => file.endsWith(".js") && /^export default/m.test(readFileSync(`bench/${file}`, "utf8")))
  .map((file) => file.slice(0, -3));
const names = values.only?.split(",") ?? all;
const unknown = names.find((name) => !all.includes(name));
if (unknown) {
  console.error(`There is no bench "${unknown}". There are: ${all.join(", ")}`);
  process.exit(2);
}

/**
 * An esbuild plugin that keeps some support modules out of a bench's bundle, because those modules find files relative
 * to their own location. Benches are bundled because the package's source is TypeScript.
 */
const leaveSupport = {
  name: "leave-support",
  setup: (bundler) =>
    bundler.onResolve({ filter: /test\/support\/(browser|chromium|devices|shared)\.js$|bundling\.mjs$/ }, (found) => ({
      path: pathToFileURL(resolve(found.resolveDir, found.path)).href,
      external: true,
    })),
};

for (const name of names) {
  const outfile = resolve(`.cache/bench/${name}.mjs`);
  const options = { bundle: true, platform: "node", format: "esm", packages: "external", logLevel: "error" };
  await build({ entryPoints: [`bench/${name}.js`], outfile, plugins: [leaveSupport, inlineForEsbuild], ...options });
  console.log(`\n## ${name}\n`);
  // Each bench runs in a separate process, so that its heap and compiled code do not affect the next bench.
  const script =
    "const [, url, folder, match] = process.argv; import(url).then((bench) => bench.default({ folder, match: new RegExp(match) }))";
  execFileSync(process.execPath, ["--expose-gc", "-e", script, pathToFileURL(outfile).href, folder, values.match], {
    stdio: "inherit",
  });
}
