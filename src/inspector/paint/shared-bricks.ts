// The bricks of a terrain's shared paint, which shaders/shared-paint.glsl reads. Each has room for the paint of four layers.
import { clamp } from "../../math/numbers.js";
import { BRICK, BRICK_SAMPLES } from "../../synthesis/plan/voxel-layout.js";
import { type Brick, BRICK_TEXELS, type Cell } from "./voxel-map.js";

/** By a layer's id: its paint at each sample of one brick, from −1, which erases the layer, to 1. */
export type Paints = Map<number, Float32Array>;

export const CHANNELS = 4;
/** The byte for no paint. Full paint lies 127 steps from it, so only a channel that is not in use holds zeros. */
export const NEUTRAL = 128;
const STEPS = 127;
/** Where the other layers have much less paint than this, the rules get what a dropped layer leaves. */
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

/** The layers that have any paint, from the one with the most. The layer `first` comes first, however little it has. */
export function ranked(paints: Paints, first?: number): number[] {
  const amountOf = (samples: Float32Array): number =>
    samples.reduce((total, paint) => total + Math.abs(byteOf(paint) - NEUTRAL), 0);
  return [...paints]
    .map(([id, samples]) => ({ id, amount: amountOf(samples) }))
    .filter(({ amount }) => amount > 0)
    .sort((a, b) => Number(b.id === first) - Number(a.id === first) || b.amount - a.amount)
    .map(({ id }) => id);
}

/** A brick with the paint of the first four of these layers. */
export function brickOf<Own extends Cell | undefined>(paints: Paints, ids: number[], cell: Own): Brick & { cell: Own } {
  const [bytes, palette] = [new Uint8Array(4 * BRICK_TEXELS), new Uint8Array(CHANNELS)];
  ids.slice(0, CHANNELS).forEach((id, channel) => {
    palette[channel] = id + 1;
    for (let at = 0; at < BRICK_TEXELS; at++) bytes[4 * at + channel] = byteOf(paints.get(id)?.[at] ?? 0);
  });
  return { bytes, palette, cell };
}

/** The brick with one layer's paint in its first channel, and nothing else. */
export function layerOf(brick: Brick, id: number): Brick {
  return brickOf(paintsOf(brick), [id], brick.cell);
}

const AROUND = Array.from({ length: 27 }, (_, i) => [(i % 3) - 1, (Math.floor(i / 3) % 3) - 1, Math.floor(i / 9) - 1]);

/**
 * Leaves at most four layers in the brick at `cell`, with `kept` among them. The weakest go, and fade out across the bricks
 * around, so that there is no edge. `paintsAt` gives the paints of a brick, to be changed in place. Returns whether a layer went.
 */
export function thinOut(cell: Cell, paintsAt: (cell: Cell) => Paints | undefined, kept?: number): boolean {
  const dropped = ranked(paintsAt(cell)!, kept).slice(CHANNELS);
  for (const id of dropped)
    for (const step of AROUND) {
      const paints = paintsAt(cell.map((along, axis) => along + step[axis]));
      if (paints?.has(id)) fadeOut(paints, id, step);
    }
  return dropped.length > 0;
}

/** `step` leads from the brick that loses the layer to this one. The other painted layers take over the layer's share. */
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
