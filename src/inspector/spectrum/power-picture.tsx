import { type ReactElement, useEffect, useRef } from "react";
import { unmutedBands, powerSpectrum } from "../../asset/bands.js";
import type { Band, GaborAsset } from "../../asset/types.js";
import { clamp, lerp } from "../../math/numbers.js";
import { useThemeMode } from "../controls/kit.js";
import { fromPlot } from "./geometry.js";

/** The range of log10 spectral density drawn, from transparent to full strength. Unit-variance white noise is at 0. */
const DECADES = [-1.5, 2];
const FULL_INK = 130;

/** Draws one channel's power spectrum in the theme's foreground colour, at lower resolution if `draft`. */
export function PowerPicture(props: {
  asset: GaborAsset;
  channel: number;
  draft: boolean;
  className: string;
}): ReactElement {
  const { asset, channel, draft, className } = props;
  const canvas = useRef<HTMLCanvasElement>(null);
  const { isDarkMode } = useThemeMode();
  const { bands } = asset.channels[channel];
  useEffect(() => {
    const frame = requestAnimationFrame(() =>
      paint(canvas.current!, unmutedBands(asset, asset.channels[channel]), draft),
    );
    return () => cancelAnimationFrame(frame);
  }, [bands, asset.groups, draft, isDarkMode]);
  return <canvas ref={canvas} className={className} />;
}

function paint(canvas: HTMLCanvasElement, bands: Band[], draft: boolean): void {
  const [side, size] = draft ? [112, 128] : [320, 512];
  const { power } = powerSpectrum(bands, size);
  const at = (column: number, row: number): number => power[(row & (size - 1)) * size + (column & (size - 1))];
  const image = new ImageData(side, side);
  for (let y = 0; y < side; y++)
    for (let x = 0; x < side; x++) {
      const [across, down] = fromPlot([(2 * x + 1) / side - 1, (2 * y + 1) / side - 1]).map((along) => along * size);
      // Skip frequencies above the Nyquist limit, where the spectrum only repeats.
      if (Math.max(Math.abs(across), Math.abs(down)) > size / 2) continue;
      const [column, row] = [Math.floor(across), Math.floor(down)];
      const line = (of: number): number => lerp(at(column, of), at(column + 1, of), across - column);
      const density = lerp(line(row), line(row + 1), down - row) * size * size;
      image.data[4 * (y * side + x) + 3] =
        FULL_INK * clamp((Math.log10(density) - DECADES[0]) / (DECADES[1] - DECADES[0]), 0, 1);
    }
  canvas.width = canvas.height = side;
  const context = canvas.getContext("2d")!;
  context.putImageData(image, 0, 0);
  context.globalCompositeOperation = "source-in";
  context.fillStyle = getComputedStyle(canvas).color;
  context.fillRect(0, 0, side, side);
}
