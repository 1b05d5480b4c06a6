// Writes the text of dist/licenses.txt: the licences and copyright notices of all third-party code inside dist/.
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const read = (...path) => readFile(join(...path), "utf8");
const manifestOf = async (folder) => JSON.parse(await read(folder, "package.json"));

/** Packages that publish one file with their dependencies inlined, so that a bundler does not see the dependencies. */
const PREBUNDLED = ["ml-matrix"];
/** Packages that contain code ported from another project, but do not ship that project's licence. */
const PORTS = {
  hdrify: ["Its DWA decoder and other EXR codecs are ported from OpenEXR (BSD-3-Clause):", "openexr.txt"],
};

const COMMENT = /\/\*[^]*?\*\/|(?:^[ \t]*\/\/.*\n)+/gm;
const COPYRIGHT = /(?:copyright|\(c\)) +(?:\(c\) +)?\d{4}/i;

/** Returns the text of the full Apache licence, to which several notices only refer. */
export const apacheLicense = () => read(ROOT, "node_modules/@babylonjs/core/license.md");

/** Returns the distinct comments with a copyright line. Parts of a package can have other authors and licences. */
async function noticesIn(files) {
  const sources = await Promise.all(files.map((file) => read(file)));
  const comments = sources.flatMap((source) => source.match(COMMENT) ?? []);
  return [...new Set(comments.filter((comment) => COPYRIGHT.test(comment)).map((comment) => comment.trim()))];
}

async function dependenciesOf(folder) {
  const direct = Object.keys((await manifestOf(folder)).dependencies ?? {}).map((name) =>
    join(ROOT, "node_modules", name),
  );
  return [...direct, ...(await Promise.all(direct.map(dependenciesOf))).flat()];
}

async function sectionOf(folder, files) {
  const { name, version, license } = await manifestOf(folder);
  const file = (await readdir(folder)).find((entry) => /^licen[cs]e/i.test(entry));
  const text = await read(folder, file ?? "README.md");
  const parts = [`${name} ${version} (${license})`, file ? text : text.slice(text.search(/^#+ licen[cs]e/im))];
  if (name in PORTS) parts.push(PORTS[name][0], await read(ROOT, "licenses", PORTS[name][1]));
  return [...parts, ...(await noticesIn(files))].join("\n\n");
}

/** `modules` are the paths of all modules in a bundle. Modules outside node_modules/ are ignored. */
export async function collectLicenses(modules) {
  const filesByPackage = new Map();
  for (const path of modules) {
    const folder = /^[^\0].*node_modules[/\\](@.+?[/\\])?[^/\\]+/.exec(path)?.[0];
    if (folder) filesByPackage.set(folder, [...(filesByPackage.get(folder) ?? []), path]);
  }
  for (const name of PREBUNDLED)
    for (const folder of await dependenciesOf(join(ROOT, "node_modules", name))) filesByPackage.set(folder, []);
  const folders = [...filesByPackage.keys()].sort();
  const sections = await Promise.all(folders.map((folder) => sectionOf(folder, filesByPackage.get(folder).sort())));
  return [...sections, await apacheLicense()].join(`\n\n${"-".repeat(80)}\n\n`);
}
