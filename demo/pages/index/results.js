import { assetSpectrum, imageSpectrum } from "../../../src/analysis/compare/luma-spectrum.js";
import { describeSet } from "../../../src/import/sets/describe.js";
import { spectrumPicture } from "../../../src/analysis/compare/spectrum-picture.js";
import { addCodeBox, codeFor } from "../../shared/code.js";
import { $, formatBytes } from "../../shared/dom.js";
import { fileOf } from "../../shared/files.js";

const showCode = addCodeBox($("#code"));

/** Sets up the asset's download link, and shows example code that passes the file and `options` to the plugin. */
export function offerAsset(asset, options) {
  const link = $("#download");
  $("#use").hidden = !asset;
  if (!asset) return;
  const file = fileOf(asset);
  URL.revokeObjectURL(link.href);
  Object.assign(link, { href: URL.createObjectURL(file), download: file.name });
  link.textContent = `Download ${file.name} (${formatBytes(file.size)})`;
  showCode(codeFor(asset, { fileName: file.name, options }));
}

/** Fills in the sizes, the spectra and the verdict, and clears the fields that the import has no value for. */
export function showResults({ files = [], sets = [], set, size, credit, photo, asset, seconds }) {
  const bytes = asset && fileOf(asset).size;
  const ratio = photo && asset && size >= 2 * bytes ? `, ${Math.round(size / bytes)} times smaller` : "";
  const { verdict, score, reason } = asset?.suitability ?? {};
  const texts = {
    "#photo-size": photo && `${photo.width} × ${photo.height}, ${formatBytes(size)}`,
    "#noise-size": asset && `endless, ${formatBytes(bytes)}${ratio}`,
    "#name": set ? describeSet(set).join("\n") : files[0]?.name,
    "#time": asset && `${seconds.toFixed(2)} s`,
    "#verdict": verdict && `${verdict} (${score.toFixed(2)})`,
    "#reason": reason,
    "#credit": credit ?? asset?.credit,
  };
  for (const [selector, text] of Object.entries(texts)) $(selector).textContent = text || "";
  $("#verdict").dataset.verdict = verdict ?? "";
  $("#material").replaceChildren(...sets.map(({ name }) => new Option(name, name, false, name === set.name)));
  $("#material").closest("label").hidden = sets.length < 2;
  drawSpectrum($("#photo-spectrum"), photo && imageSpectrum(photo));
  drawSpectrum($("#noise-spectrum"), asset && assetSpectrum(asset));
}

function drawSpectrum(canvas, spectrum) {
  const context = canvas.getContext("2d");
  if (spectrum) context.putImageData(new ImageData(spectrumPicture(spectrum).data, spectrum.size), 0, 0);
  else context.clearRect(0, 0, canvas.width, canvas.height);
}
