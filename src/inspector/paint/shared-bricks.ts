// Reads and writes the voxel bricks of a terrain's shared paint map, which shaders/shared-paint.glsl samples. Each
// brick holds the paint of up to four layers.
import { clamp } from "../../math/numbers.js";
import { BRICK, BRICK_SAMPLES } from "../../synthesis/plan/voxel-layout.js";
import { type Brick, BRICK_TEXELS, type Cell } from "./voxel-map.js";

/** The paint in one brick, keyed by layer id: a value per sample, from −1 (erases the layer) to 1 (full paint). */
export type Paints = Map<number, Float32Array>;

export const CHANNELS = 4;
/** The byte value for no paint. Paint ranges 127 steps to each side, so only an unused channel contains zeros. */
export const NEUTRAL = 128;
const STEPS = 127;
/**
 * When a layer is dropped from a brick, its paint is shared among the other painted layers, in proportion to their
 * paint. This constant is added to the divisor. Where the other layers have far less paint than this, they gain little,
 * and the terrain's rules decide what shows.
 */
const FAINT = 0.05;

export const paintOfByte = (byte: number): number => Math.max(-1, (byte - NEUTRAL) / STEPS);
const byteOf = (paint: number): number => Math.round(NEUTRAL + STEPS * clamp(paint, -1, 1));

export function paintsOf({ bytes, palette }: Brick): Paints {
  const paints: Paints = new Map();
  palette?.forEach((entry, channel) => {
    if (entry > 0)
      paints.set(
        entry - 1,
        new Float32Array(BRICK_TEXELS).map((_, at) => paintOfByte(bytes[4 * at + channel])),
      );
  });
  return paints;
}

/**
 * Returns the ids of the layers that have paint, most paint first. If the layer `first` has any paint, it comes first.
 */
export function ranked(paints: Paints, first?: number): number[] {
  const amountOf = (samples: Float32Array): number =>
    samples.reduce((total, paint) => total + Math.abs(byteOf(paint) - NEUTRAL), 0);
  return [...paints]
    .map(([id, samples]) => ({ id, amount: amountOf(samples) }))
    .filter(({ amount }) => amount > 0)
    .sort((a, b) => Number(b.id === first) - Number(a.id === first) || b.amount - a.amount)
    .map(({ id }) => id);
}

/** Encodes a brick with the paint of the first four layers in `ids`. */
export function brickOf<Own extends Cell | undefined>(paints: Paints, ids: number[], cell: Own): Brick & { cell: Own } {
  const [bytes, palette] = [new Uint8Array(4 * BRICK_TEXELS), new Uint8Array(CHANNELS)];
  ids.slice(0, CHANNELS).forEach((id, channel) => {
    palette[channel] = id + 1;
    for (let at = 0; at < BRICK_TEXELS; at++) bytes[4 * at + channel] = byteOf(paints.get(id)?.[at] ?? 0);
  });
  return { bytes, palette, cell };
}

/** Returns a copy of a brick with only the layer `id`, in the first channel. */
export function layerOf(brick: Brick, id: number): Brick {
  return brickOf(paintsOf(brick), [id], brick.cell);
}

const AROUND = Array.from({ length: 27 }, (_, i) => [(i % 3) - 1, (Math.floor(i / 3) % 3) - 1, Math.floor(i / 9) - 1]);

/**
 * Limits the brick (block of voxels) at `cell` to four layers, always including `kept`. The layers with the least paint
 * are dropped, and are faded out across the neighbouring bricks to avoid an edge. `paintsAt` returns a brick's paint,
 * which is modified in place. Returns whether any layer was dropped.
 */
export function dropWeakestLayers(cell: Cell, paintsAt: (cell: Cell) => Paints | undefined, kept?: number): boolean {
  const dropped = ranked(paintsAt(cell)!, kept).slice(CHANNELS);
  for (const id of dropped)
    for (const step of AROUND) {
      const paints = paintsAt(cell.map((along, axis) => along + step[axis]));
      if (paints?.has(id)) fadeOut(paints, id, step);
    }
  return dropped.length > 0;
}

/**
 * Fades out layer `id` in one brick, towards the brick from which that layer was dropped, and gives the removed paint
 * to the other painted layers. `step` is the offset, in bricks, from the brick that lost the layer to the brick being
 * faded.
 */
function fadeOut(paints: Paints, id: number, step: number[]): void {
  const [own, others] = [paints.get(id)!, [...paints].flatMap(([other, samples]) => (other === id ? [] : [samples]))];
  const away = (sample: number, axis: number): number =>
    step[axis] > 0 ? sample : step[axis] < 0 ? BRICK - sample : 0;
  for (let y = 0, at = 0; y < BRICK_SAMPLES; y++)
    for (let z = 0; z < BRICK_SAMPLES; z++)
      for (let x = 0; x < BRICK_SAMPLES; x++, at++) {
        const left = Math.min(1, Math.hypot(away(x, 0), away(y, 1), away(z, 2)) / BRICK);
        const freed = Math.max(0, own[at]) * (1 - left);
        own[at] *= left;
        const painted = others.reduce((total, samples) => total + Math.max(0, samples[at]), FAINT);
        for (const samples of others) if (samples[at] > 0) samples[at] *= 1 + freed / painted;
      }
}
