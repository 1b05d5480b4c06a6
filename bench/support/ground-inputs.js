import { existsSync } from "node:fs";
import { join } from "node:path";
import { analyze, stringifyGabor } from "../../src/core.js";
import { DEVICES } from "../../test/support/devices.js";
import { callInPage } from "./call-in-page.js";
import { mirroredTo, photoFiles, readPhoto, toSharp } from "./photos.js";

export const APIS = ["webgl2", "webgpu"];
/** The `APIS`, plus WebGL2 on Mesa's rasterizer if Mesa is installed. */
export const RENDERERS = [...APIS, ...(DEVICES["Mesa's GLES"].isHere ? ["mesa"] : [])];

const pixels = (path) => readPhoto(path, mirroredTo(1024));

/**
 * The maps that the ground benches draw, as 1024² JPEGs and as assets. The maps come from materials/sand-ripples beside
 * the folder of photos. If a map is missing there, the first photo stands in for that map.
 */
export async function groundInputs(folder) {
  const photos = photoFiles(folder);
  const routes = {};
  const maps = {};
  for (const name of ["albedo", "normal", "roughness"]) {
    const own = join(folder, "../materials/sand-ripples", `${name}.jpg`);
    const path = existsSync(own) ? own : photos[0].path;
    maps[name] = await pixels(path);
    routes[`/${name}.jpg`] = await toSharp(maps[name]).jpeg({ quality: 90 }).toBuffer();
  }
  const [albedo, whole] = [maps.albedo, maps].map((source) => analyze(source, { structure: true }));
  routes["/shapes.gabor.json"] = stringifyGabor(albedo);
  routes["/noise.gabor.json"] = stringifyGabor({ ...albedo, structure: undefined });
  const fitPhoto = async (pattern, structure = true) =>
    analyze(await pixels((photos.find(({ name }) => pattern.test(name)) ?? photos[0]).path), { structure });
  return { albedo, whole, routes, fitPhoto };
}

export const inGroundPage = (routes, name, ...args) => callInPage("ground-page.js", name, args, routes);
