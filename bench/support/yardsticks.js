// The Python scripts of bench/likeness, for decoded images.
import { execFile } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { promisify } from "node:util";
import { sharedPath } from "../../test/support/shared.js";
import { readPhoto, toSharp } from "./photos.js";

const WEIGHTS = process.env.VGG_WEIGHTS ?? sharedPath("tools/vgg19-conv3.npz");
const SCRATCH = ".cache/likeness";

async function run(script, ...words) {
  const { stdout } = await promisify(execFile)("/usr/bin/python3", [`bench/likeness/${script}`, ...words]);
  return stdout.trim().split(/[\n,]/).map(Number);
}

/** Says so if the network's weights are missing. */
export function lacksWeights() {
  if (!existsSync(WEIGHTS)) console.log("Skipped: set VGG_WEIGHTS, as bench/likeness/README.md says.");
  return !existsSync(WEIGHTS);
}

/** The feature distance of each drawing from the first image. */
export async function distancesFrom(...images) {
  mkdirSync(SCRATCH, { recursive: true });
  const files = images.map((_, i) => `${SCRATCH}/${i}.png`);
  await Promise.all(images.map((image, i) => toSharp(image).png({ compressionLevel: 0 }).toFile(files[i])));
  return run("feature-distance.py", WEIGHTS, ...files);
}

/** A phone's snapshot of a seamless texture, with a shadow and an object, and the corners of the texture's square in it. */
export async function snapshotOf(path, seed) {
  mkdirSync(SCRATCH, { recursive: true });
  const file = `${SCRATCH}/snapshot.jpg`;
  const corners = await run("snapshot.py", path, file, String(seed));
  return { photo: await readPhoto(file), corners };
}
