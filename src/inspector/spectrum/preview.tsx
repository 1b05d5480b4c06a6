import { makeStyles } from "@fluentui/react-components";
import { type ReactElement, useEffect, useRef } from "react";
import type { GaborAsset } from "../../asset/types.js";
import { evaluatorSteps } from "../../synthesis/value/layer.js";
import { type NoiseOptions, resolveNoiseOptions } from "../../synthesis/options.js";
import { FRAME } from "./palette.js";

const SLICE_MILLISECONDS = 8;
const DRAFT = { pixel: 2, impulses: 16 };

const useStyles = makeStyles({ preview: { ...FRAME, position: "absolute", inset: 0, height: "100%" } });

/**
 * A preview of the asset alone, at the photo's scale. It is rendered on the CPU, so it adds no resources to the scene.
 */
export function Preview({ asset, seed, draft }: { asset: GaborAsset; seed: number; draft: boolean }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout>;
    const refine = (rows: Iterator<unknown>): void => {
      const end = performance.now() + SLICE_MILLISECONDS;
      while (!rows.next().done) if (performance.now() > end) return void (timer = setTimeout(refine, 0, rows));
    };
    const start = (): void => {
      clearTimeout(timer);
      // Draw a low-quality image at once, since the asset may change again next frame. Then redraw at full quality, a
      // few milliseconds at a time.
      Array.from(drawRows(canvas.current!, asset, { seed, impulses: DRAFT.impulses, structure: false }, DRAFT.pixel));
      if (!draft) timer = setTimeout(refine, 0, drawRows(canvas.current!, asset, { seed }, 1));
    };
    // A ResizeObserver also fires once when observing starts, which triggers the first draw.
    const observer = new canvas.current!.ownerDocument.defaultView!.ResizeObserver(start);
    observer.observe(canvas.current!);
    return () => {
      observer.disconnect();
      clearTimeout(timer);
    };
  }, [asset, seed, draft]);
  return <canvas ref={canvas} role="img" aria-label="Preview" className={useStyles().preview} />;
}

/** Renders the asset over the canvas's previous image, in blocks of `pixel` × `pixel`, yielding after each row. */
function* drawRows(
  canvas: HTMLCanvasElement,
  asset: GaborAsset,
  options: NoiseOptions,
  pixel: number,
): Generator<unknown> {
  const { clientWidth: width, clientHeight: height } = canvas;
  if (width === 0) return;
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d")!;
  const settings = resolveNoiseOptions(options);
  const evaluator = yield* evaluatorSteps(asset, settings, { withGradient: false, footprint: pixel });
  const row = new ImageData(width, 1);
  for (let y = 0; y < height; y += pixel) {
    for (let x = 0; x < width; x++) {
      if (x % pixel === 0) evaluator.moveTo(x + pixel / 2, y + pixel / 2, {});
      for (let c = 0; c < 3; c++) row.data[4 * x + c] = 255 * evaluator.color(c);
      row.data[4 * x + 3] = 255 * evaluator.factor("opacity");
    }
    for (let line = y; line < y + pixel; line++) context.putImageData(row, 0, line);
    yield;
  }
}
