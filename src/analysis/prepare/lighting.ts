import { Matrix, solve } from "ml-matrix";
import { LUMA } from "../../asset/image.js";
import { randomStream } from "../../math/hash.js";
import { clamp, lerp, sum } from "../../math/numbers.js";
import { dot, meanOf } from "../../math/statistics.js";
import type { Windows } from "../windows/place-windows.js";
import type { Source } from "./source.js";

const BLOCKS = 16;
const PROBES_PER_BLOCK = 128;
/** The lighting gain is evaluated on a grid with this spacing in pixels, and interpolated in between. */
const SPAN = 16;
/**
 * When a polynomial is fitted to an evenly lit 1/f² texture, the terms of degree 1–2 and of degree 3–4 can have these
 * multiples of the energy of the terms of degree 5–6. Only energy beyond these multiples counts as lighting.
 */
const TEXTURE_EXCESS = [20, 4];

interface Block {
  /** The block's centre, from −1 to 1 across the photo. */
  u: number;
  v: number;
  brightness: number;
}

/**
 * Estimates the photo's lighting as a degree 4 polynomial in log brightness, and returns the gain that evens out the
 * lighting. A texture has low frequencies too, so only terms that stand out against those of degree 5 and 6 count as
 * lighting.
 */
export function measureLighting(source: Source): Source["gainAt"] {
  const blocks = measureBlocks(source);
  const light = blocks.length >= 64 ? fitLight(blocks) : undefined;
  if (!light) return undefined;
  const { area } = source;
  const level = meanOf(blocks.map(({ u, v }) => Math.exp(light(u, v))));
  return (x, y) =>
    clamp(level / Math.exp(light((2 * (x - area.x)) / area.width - 1, (2 * (y - area.y)) / area.height - 1)), 1 / 8, 8);
}

/** Multiplies the red, green and blue of the measurement windows, in place, by the gain that evens out the lighting. */
export function removeLighting(rgb: Float32Array[], { gainAt }: Source, windows: Windows): void {
  if (!gainAt) return;
  let at = 0;
  for (const [left, top] of windows.corners) {
    const nodes = (y: number): number[] =>
      Array.from({ length: Math.ceil(windows.width / SPAN) + 1 }, (_, i) => gainAt(left + i * SPAN, top + y));
    for (let y = 0; y < windows.height; y += SPAN) {
      const [above, below] = [nodes(y), nodes(y + SPAN)];
      for (let row = 0; row < Math.min(SPAN, windows.height - y); row++) {
        const gains = above.map((gain, i) => lerp(gain, below[i], (row + 0.5) / SPAN));
        for (const plane of rgb) scaleRow(plane, at, at + windows.width, gains);
        at += windows.width;
      }
    }
  }
}

function scaleRow(plane: Float32Array, start: number, end: number, gains: number[]): void {
  for (let node = 0, at = start; node + 1 < gains.length; node++) {
    const rise = (gains[node + 1] - gains[node]) / SPAN;
    for (let x = 0, gain = gains[node] + rise / 2; x < SPAN && at < end; x++, gain += rise) plane[at++] *= gain;
  }
}

function measureBlocks({ maps: { albedo }, area, mask }: Source): Block[] {
  const random = randomStream(3);
  const { data, width } = albedo;
  const black = 2 ** (8 * data.BYTES_PER_ELEMENT) / 256;
  const blocks = [];
  for (let row = 0; row < BLOCKS; row++)
    for (let column = 0; column < BLOCKS; column++) {
      let [count, total] = [0, 0];
      for (let probe = 0; probe < PROBES_PER_BLOCK; probe++) {
        const x = area.x + Math.floor(((column + random()) * area.width) / BLOCKS);
        const y = area.y + Math.floor(((row + random()) * area.height) / BLOCKS);
        const at = 4 * (y * width + x);
        if (mask && !mask[y * width + x]) continue;
        count++;
        total += LUMA[0] * data[at] + LUMA[1] * data[at + 1] + LUMA[2] * data[at + 2];
      }
      const [u, v] = [column, row].map((index) => (2 * index + 1) / BLOCKS - 1);
      if (count >= PROBES_PER_BLOCK / 4) blocks.push({ u, v, brightness: Math.log(1 + total / count / black) });
    }
  return blocks;
}

function monomials(u: number, v: number, degree: number): number[] {
  const terms = [1];
  for (let order = 1, from = 0; order <= degree; from += order++) {
    for (let i = 0; i < order; i++) terms.push(terms[from + i] * u);
    terms.push(terms[from + order - 1] * v);
  }
  return terms;
}

/**
 * Fits the log of the lighting, up to a constant, as a function of position. Returns undefined if the light is even.
 */
function fitLight(blocks: Block[]): ((u: number, v: number) => number) | undefined {
  const values = blocks.map((block) => block.brightness);
  const fits = [0, 2, 4, 6].map((degree) => {
    const rows = blocks.map(({ u, v }) => monomials(u, v, degree));
    const design = new Matrix(rows);
    const normal = design
      .transpose()
      .mmul(design)
      .add(Matrix.eye(design.columns, design.columns, 1e-9));
    const terms = solve(normal, design.transpose().mmul(Matrix.columnVector(values))).to1DArray();
    return { terms, error: sum(rows.map((row, i) => (values[i] - dot(row, terms)) ** 2)) };
  });
  const [lowOrder, midOrder, highOrder] = [1, 2, 3].map(
    (i) => Math.max(1e-9, fits[i - 1].error - fits[i].error) / (fits[i].terms.length - fits[i - 1].terms.length),
  );
  const share = (energy: number, excess: number): number => Math.max(0, 1 - ((excess * highOrder) / energy) ** 2);
  const [lowOrderShare, midOrderShare] = [share(lowOrder, TEXTURE_EXCESS[0]), share(midOrder, TEXTURE_EXCESS[1])];
  if (lowOrderShare === 0) return undefined;
  const terms = fits[2].terms.map((term, i) => lowOrderShare * lerp(fits[1].terms[i] ?? 0, term, midOrderShare));
  return (u, v) => dot(monomials(u, v, 4), terms) - terms[0];
}
