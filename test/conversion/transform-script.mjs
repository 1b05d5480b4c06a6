// node transform-script.mjs ENTRY MODEL: runs glTF-Transform's own transforms around ours, and prints each result's JSON.
import { pathToFileURL } from "node:url";
import { Logger, NodeIO } from "@gltf-transform/core";
import { ALL_EXTENSIONS } from "@gltf-transform/extensions";
import { dedup, draco, meshopt, prune, textureCompress, unpartition } from "@gltf-transform/functions";
import draco3d from "draco3dgltf";
import { MeshoptDecoder, MeshoptEncoder } from "meshoptimizer";
import sharp from "sharp";

const [entry, model] = process.argv.slice(2);
const { EXTGaborNoise, gabor } = await import(pathToFileURL(entry));
await Promise.all([MeshoptDecoder.ready, MeshoptEncoder.ready]);
const io = new NodeIO()
  .setLogger(new Logger(Logger.Verbosity.ERROR))
  .registerExtensions([...ALL_EXTENSIONS, EXTGaborNoise])
  .registerDependencies({
    "draco3d.decoder": await draco3d.createDecoderModule(),
    "draco3d.encoder": await draco3d.createEncoderModule(),
    "meshopt.decoder": MeshoptDecoder,
    "meshopt.encoder": MeshoptEncoder,
  });

/** Applies each list of transforms in turn to a GLB, writing the file and reading it again between the lists. */
async function after(bytes, ...runs) {
  for (const transforms of runs)
    bytes = await io.writeBinary(await (await io.readBinary(bytes)).transform(...transforms));
  return bytes;
}

const webp = () => textureCompress({ encoder: sharp, targetFormat: "webp", lossless: true });
const given = await io.writeBinary(await (await io.read(model)).transform(unpartition()));
const converted = await after(given, [gabor({ method: "rings" })]);
const results = {
  converted,
  "then the others": await after(converted, [dedup(), prune(), webp(), draco()]),
  "without images, then the others": await after(
    converted,
    [gabor({ fallback: "none" }), prune()],
    [dedup(), prune(), meshopt({ encoder: MeshoptEncoder })],
  ),
  "after the others": await after(
    given,
    [dedup(), prune({ keepSolidTextures: true }), webp(), meshopt({ encoder: MeshoptEncoder })],
    [gabor({ method: "rings", fallback: "small" })],
  ),
};
const entries = Object.entries(results).map(async ([name, bytes]) => [name, (await io.binaryToJSON(bytes)).json]);
console.log(JSON.stringify(Object.fromEntries(await Promise.all(entries))));
