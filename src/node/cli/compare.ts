import type { Command } from "commander";
import { imageSpectrum } from "../../analysis/compare/luma-spectrum.js";
import { spectrumPicture } from "../../analysis/compare/spectrum-picture.js";
import { fullScale, type GaborImage } from "../../asset/image.js";
import { loadPixels } from "../../import/load-pixels.js";
import { lerp } from "../../math/numbers.js";
import { render } from "../../synthesis/render.js";
import { checkOutput } from "../check-output.js";
import { checkUsage, toNumber } from "./flags.js";
import { toPicturePath, writePicture } from "./pictures.js";
import { readAsset } from "./read-asset.js";
import { addNoiseFlags } from "./noise-flags.js";
import { showProgress } from "./terminal.js";

const GAP = 8;
const BACKGROUND = 32;
const LARGEST_PANEL = 4096;

export function addCompareCommand(program: Command): void {
  const command = program
    .command("compare")
    .description("draw a sheet: the photo left, its noise right, and their spectra below")
    .argument("<photo>", "an image")
    .argument("<asset>", "its .gabor.json")
    .requiredOption("-o, --output <sheet>", "a PNG, JPEG, WebP or TIFF file", toPicturePath)
    .option("--size <pixels>", "the side of each of the four panels", toNumber, 512);
  addNoiseFlags(command).action(async (photoPath: string, assetPath: string, { output, size, ...options }) => {
    if (!Number.isInteger(size) || size < 1 || size > LARGEST_PANEL)
      command.error(`error: --size must be a whole number from 1 to ${LARGEST_PANEL}`);
    await checkOutput(output, "a picture", [photoPath, assetPath]);
    const photo = await loadPixels(photoPath);
    const { asset } = await readAsset(assetPath);
    const view = { ...options, width: size, height: size, onProgress: showProgress };
    const noise = checkUsage(command, () => render(asset, view));

    const side = 2 * size + GAP;
    const sheet = { width: side, height: side, data: new Uint8ClampedArray(4 * side * side).fill(BACKGROUND) };
    const spectra = [photo, noise].map((image) => spectrumPicture(imageSpectrum(image)));
    [photo, noise, ...spectra].forEach((image, panel) =>
      paste(sheet, image, panel, panel < 2 ? 1 : size / image.width),
    );
    await writePicture(output, sheet);
  });
}

/** Draws the middle of an image in one of the sheet's four panels. */
function paste(sheet: GaborImage, image: GaborImage, panel: number, zoom: number): void {
  const size = (sheet.width - GAP) / 2;
  const corner = ((panel >> 1) * sheet.width + (panel & 1)) * (size + GAP);
  const full = fullScale(image);
  for (let y = 0; y < size; y++)
    for (let x = 0; x < size; x++) {
      const column = Math.floor(image.width / 2 + (x + 0.5 - size / 2) / zoom);
      const row = Math.floor(image.height / 2 + (y + 0.5 - size / 2) / zoom);
      if (column < 0 || row < 0 || column >= image.width || row >= image.height) continue;
      const [from, to] = [4 * (row * image.width + column), 4 * (corner + y * sheet.width + x)];
      const alpha = image.data[from + 3] / full;
      for (let c = 0; c < 3; c++) sheet.data[to + c] = lerp(BACKGROUND, (255 * image.data[from + c]) / full, alpha);
    }
}
