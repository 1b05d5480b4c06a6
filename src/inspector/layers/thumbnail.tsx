import { tokens } from "@fluentui/react-components";
import { memo, type ReactElement, useEffect, useRef } from "react";
import type { GaborAsset } from "../../asset/types.js";
import type { ShapePlan } from "../../synthesis/plan/shapes/shape-plan.js";
import { byteOf } from "../../synthesis/plan/shapes/texel-layout.js";
import { render } from "../../synthesis/render.js";

const SIDE = 64;

/**
 * Draws an asset's thumbnail. If `plan` is given, copies a corner of its tile (a texture of the photo's shapes, such as
 * pebbles). Otherwise renders the asset's Gabor noise.
 */
function draw(asset: GaborAsset, plan?: ShapePlan): ImageData {
  if (!plan)
    return new ImageData(
      render(asset, { width: SIDE, height: SIDE, scale: 0.5, impulses: 16, structure: false }).data,
      SIDE,
    );
  const [image, tile, opacity] = [new ImageData(SIDE, SIDE), plan.texels, byteOf("opacity", plan)];
  const toOpacity = opacity && 4 * tile.width * tile.height * (opacity >> 2) + (opacity & 3);
  const step = Math.min(tile.width, tile.height) / 3 / SIDE;
  for (let at = 0; at < SIDE * SIDE; at++) {
    const from = 4 * (Math.floor(step * Math.floor(at / SIDE)) * tile.width + Math.floor(step * (at % SIDE)));
    image.data.set([...tile.bytes.subarray(from, from + 3), toOpacity ? tile.bytes[from + toOpacity] : 255], 4 * at);
  }
  return image;
}

export const Thumbnail = memo(function Thumbnail({
  asset,
  tile,
}: {
  asset: GaborAsset;
  tile?: ShapePlan;
}): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    // Debounce, so that the thumbnail is not redrawn on every frame of a drag.
    const timer = setTimeout(() => canvas.current?.getContext("2d")?.putImageData(draw(asset, tile), 0, 0), 100);
    return () => clearTimeout(timer);
  }, [asset, tile]);
  return (
    <canvas
      ref={canvas}
      width={SIDE}
      height={SIDE}
      style={{ width: 36, height: 36, flex: "none", borderRadius: tokens.borderRadiusMedium }}
    />
  );
});
