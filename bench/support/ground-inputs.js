import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { analyze, stringifyGabor } from "../../src/core.js";
import { callInPage } from "./call-in-page.js";

export const APIS = ["webgl2", "webgpu"];

const square = (path) => sharp(path).resize(1024, 1024).toColourspace("srgb");
const pixels = async (path) => ({ width: 1024, height: 1024, data: await square(path).ensureAlpha().raw().toBuffer() });

/**
 * The maps that the ground benches draw, as 1024² JPEGs and as assets: those of materials/sand-ripples beside the
 * folder of photos, or else the folder's first photo in every role.
 */
export async function groundInputs(folder) {
  const photos = readdirSync(folder).filter((name) => /\.(jpe?g|png|webp)$/i.test(name));
  const routes = {};
  const maps = {};
  for (const name of ["albedo", "normal", "roughness"]) {
    const own = join(folder, "../materials/sand-ripples", `${name}.jpg`);
    const path = existsSync(own) ? own : join(folder, photos[0]);
    routes[`/${name}.jpg`] = await square(path).jpeg({ quality: 90 }).toBuffer();
    maps[name] = await pixels(path);
  }
  const [albedo, whole] = [maps.albedo, maps].map((source) => analyze(source, { structure: true }));
  routes["/shapes.gabor.json"] = stringifyGabor(albedo);
  routes["/noise.gabor.json"] = stringifyGabor({ ...albedo, structure: undefined });
  const fitPhoto = async (pattern) =>
    analyze(await pixels(join(folder, photos.find((name) => pattern.test(name)) ?? photos[0])), { structure: true });
  return { albedo, whole, routes, fitPhoto };
}

export const inGroundPage = (routes, name, ...args) => callInPage("ground-page.js", name, args, routes);

export function printTable(header, rows) {
  console.log([header, header.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n"), "\n");
}

export const ratio = (value, base) => `${(value / base).toFixed(2)}×`;
