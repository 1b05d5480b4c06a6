// Applies a stroke to a 2D map: an image that was loaded from a file or is mapped by UVs.
import type { Texture } from "@babylonjs/core/Materials/Textures/texture.pure.js";
import { ownBytes } from "../../babylon/map-pixels.js";
import { clamp, wrap } from "../../math/numbers.js";
import type { Step } from "../state/history.js";
import type { Dab, Sheet, StrokeSetup } from "./dab.js";
import type { Hit } from "./hit.js";
import { changeSince } from "./maps.js";

/**
 * The points at which the coverage of the layers above the painted layer is sampled, as x and z offsets from the
 * brush's centre, in brush diameters.
 */
const COVER_OFFSETS = [
  [0, 0],
  [0.4, 0],
  [-0.4, 0],
  [0, 0.4],
  [0, -0.4],
];

export class FlatSheet implements Sheet {
  private readonly before: Uint8Array;
  /** How near the stroke has come to each texel so far: 1 on the stroke's centre line, 0 at the brush's radius. */
  private readonly nearness: Float32Array;
  /**
   * The smallest fraction of the ground that the layers above the painted layer leave uncovered, along the stroke so
   * far.
   */
  private openness = 1;

  constructor(
    private readonly texture: Texture,
    private readonly bounds: readonly number[] | undefined,
    private readonly setup: StrokeSetup,
  ) {
    this.before = ownBytes(texture)!.slice();
    this.nearness = new Float32Array(this.before.length / 4);
  }

  prepare(from: Hit, to: Hit): (paint: Dab) => void {
    const { brush, space, openness } = this.setup;
    const around = COVER_OFFSETS.map(([x, z]) =>
      space.fromScene(to.position).addInPlaceFromFloats(x * brush.size, 0, z * brush.size),
    );
    this.openness = Math.min(this.openness, ...around.map(openness));
    return (paint) => this.draw(from, to, paint);
  }

  finish(): Step {
    return changeSince(this.texture, this.before);
  }

  private draw(from: Hit, to: Hit, paint: Dab): void {
    const { texture, bounds, nearness } = this;
    const { brush } = this.setup;
    const { width, height } = texture.getSize();
    const [end, other] = [to, from].map((hit) => this.onMap(hit));
    // Treat a large jump in UV as a seam, and do not paint a line across it.
    const start = !bounds && Math.hypot(end.x - other.x, end.y - other.y) > 0.3 ? end : other;
    const [radiusX, radiusY] = end.perUnit.map((count, axis) =>
      clamp((count * brush.size) / 2, 1 / (axis ? height : width), 1),
    );
    const [stepX, stepY] = [(end.x - start.x) / radiusX, (end.y - start.y) / radiusY];
    const span = (first: number, second: number, radius: number, count: number): number[] => {
      const ends = [
        Math.floor((Math.min(first, second) - radius) * count),
        Math.ceil((Math.max(first, second) + radius) * count),
      ];
      return bounds ? [Math.max(1, ends[0]), Math.min(count - 2, ends[1])] : ends;
    };
    const [[left, right], [bottom, top]] = [
      span(start.x, end.x, radiusX, width),
      span(start.y, end.y, radiusY, height),
    ];
    const bytes = ownBytes(texture)!;
    for (let row = bottom; row <= top; row++)
      for (let column = left; column <= right; column++) {
        const x = ((column + 0.5) / width - start.x) / radiusX;
        const y = ((row + 0.5) / height - start.y) / radiusY;
        const along = clamp((x * stepX + y * stepY) / (stepX * stepX + stepY * stepY || 1), 0, 1);
        const near = 1 - Math.sqrt((x - along * stepX) ** 2 + (y - along * stepY) ** 2);
        const texel = wrap(row, height) * width + wrap(column, width);
        if (near <= nearness[texel]) continue;
        nearness[texel] = near;
        paint(this.before, bytes, 4 * texel, near, this.openness);
      }
  }

  /** Converts a hit to map coordinates (0 to 1), and gives the map distance per world unit along each axis. */
  private onMap({ position, uv, uvPerUnit }: Hit): { x: number; y: number; perUnit: number[] } {
    const { texture, bounds } = this;
    if (!bounds) {
      const { uScale, vScale, uOffset, vOffset } = texture;
      const perUnit = [uScale, vScale].map((scale) => Math.abs(scale) * uvPerUnit);
      return { x: uv[0] * uScale + uOffset, y: uv[1] * vScale + vOffset, perUnit };
    }
    const [{ x, z }, perUnit] = [
      this.setup.space.fromScene(position),
      [1 / (bounds[2] - bounds[0]), 1 / (bounds[3] - bounds[1])],
    ];
    return { x: (x - bounds[0]) * perUnit[0], y: (z - bounds[1]) * perUnit[1], perUnit };
  }
}
