import type { Command } from "commander";
import { imageSpectrum } from "../../analysis/compare/luma-spectrum.js";
import { preparationPicture, usedPictureOf } from "../../analysis/compare/preparation-picture.js";
import { spectrumPicture } from "../../analysis/compare/spectrum-picture.js";
import { fullScale, type GaborImage } from "../../asset/image.js";
import { describePreparation } from "../../asset/preparation.js";
import { loadPixels } from "../../import/load-pixels.js";
import { lerp } from "../../math/numbers.js";
import { drain } from "../../math/steps.js";
import { render } from "../../synthesis/render.js";
import { checkOutput } from "../check-output.js";
import { checkUsage, toNumber } from "./flags.js";
import { toPicturePath, writePicture } from "./pictures.js";
import { readAsset } from "./read-asset.js";
import { addNoiseFlags } from "./noise-flags.js";
import { printLine, showProgress } from "./terminal.js";

const GAP = 8;
const BACKGROUND = 32;
const LARGEST_PANEL = 4096;

export function addCompareCommand(program: Command): void {
  const command = program
    .command("compare")
    .description(
      "draw the photo and its noise side by side, above their spectra; for a snapshot, also show the part that was used",
    )
    .argument("<photo>", "an image")
    .argument("<asset>", "the .gabor.json fitted to the photo")
    .requiredOption("-o, --output <sheet>", "a PNG, JPEG, WebP or TIFF file", toPicturePath)
    .option("--size <pixels>", "the width and height of each panel", toNumber, 512);
  addNoiseFlags(command).action(async (photoPath: string, assetPath: string, { output, size, ...options }) => {
    if (!Number.isInteger(size) || size < 1 || size > LARGEST_PANEL)
      command.error(`error: --size must be a whole number from 1 to ${LARGEST_PANEL}`);
    await checkOutput(output, "a picture", [photoPath, assetPath]);
    const photo = await loadPixels(photoPath);
    const { asset } = await readAsset(assetPath);
    const view = { ...options, width: size, height: size, onProgress: showProgress };
    const noise = checkUsage(command, () => render(asset, view));

    const { corners, leftOut } = asset.preparation ?? {};
    // If the fit straightened or masked the photo, compare with the prepared image. A third column shows the whole
    // photo.
    const seen = (corners ?? leftOut) ? drain(usedPictureOf(photo, asset.preparation!)) : photo;
    const [width, height] = [seen === photo ? 2 : 3, 2].map((panels) => panels * (size + GAP) - GAP);
    const sheet = { width, height, data: new Uint8ClampedArray(4 * width * height).fill(BACKGROUND) };
    for (let alpha = 3; alpha < sheet.data.length; alpha += 4) sheet.data[alpha] = 255;
    [seen, noise].forEach((image, column) => {
      const spectrum = spectrumPicture(imageSpectrum(image));
      paste(sheet, image, [column, 0], 1);
      paste(sheet, spectrum, [column, 1], size / spectrum.width);
    });
    if (seen !== photo) paste(sheet, preparationPicture(photo, asset.preparation!, size), [2, 0], 1);
    for (const line of describePreparation(asset)) printLine(line);
    await writePicture(output, sheet);
  });
}

/** Draws the centre of an image, scaled by `zoom`, into the comparison picture `sheet` at `panel` (column, row). */
function paste(sheet: GaborImage, image: GaborImage, panel: number[], zoom: number): void {
  const size = (sheet.height - GAP) / 2;
  const corner = (panel[1] * sheet.width + panel[0]) * (size + GAP);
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
