// Runs the Python scripts of bench/likeness on decoded images.
import { execFile } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { sharedPath } from "../../test/support/shared.js";
import { readPhoto, toSharp } from "./photos.js";

const WEIGHTS = process.env.VGG_WEIGHTS ?? sharedPath("tools/vgg19-conv3.npz");

async function run(script, ...words) {
  const { stdout } = await promisify(execFile)("/usr/bin/python3", [`bench/likeness/${script}`, ...words]);
  return stdout.trim().split(/[\n,]/).map(Number);
}

/** Runs `work` in a new temporary folder, so that concurrent benches do not read each other's pictures. */
async function inScratchFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), "gabor-likeness-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Returns true, and prints a message, if the VGG weights are missing. */
export function lacksWeights() {
  if (!existsSync(WEIGHTS)) console.log("Skipped: set VGG_WEIGHTS, as bench/likeness/README.md says.");
  return !existsSync(WEIGHTS);
}

/** Returns the feature distance from the first image to each of the other images. */
export function distancesFrom(...images) {
  return inScratchFolder(async (folder) => {
    const files = images.map((_, i) => join(folder, `${i}.png`));
    await Promise.all(images.map((image, i) => toSharp(image).png({ compressionLevel: 0 }).toFile(files[i])));
    return run("feature-distance.py", WEIGHTS, ...files);
  });
}

/**
 * Simulates a phone's snapshot of a seamless texture, with a shadow and a foreign object. Returns the photo, and the
 * corners of the texture's square in the photo.
 */
export function snapshotOf(path, seed) {
  return inScratchFolder(async (folder) => {
    const file = join(folder, "snapshot.jpg");
    const corners = await run("snapshot.py", path, file, String(seed));
    return { photo: await readPhoto(file), corners };
  });
}
