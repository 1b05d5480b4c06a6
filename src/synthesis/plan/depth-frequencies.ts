import { spectralDeviation } from "../../asset/kinds/gabor.js";
import { clamp, sum, TAU } from "../../math/numbers.js";
import { type Atom, type Grid, importanceOf } from "./grids.js";

/** Returns the frequency component perpendicular to the photo's plane, for one entry (slot) of the kernel table. */
export type DepthFrequency = (atom: Atom, bandwidth: number, slot: number) => number;

const RINGS_PER_OCTAVE = 4;
const RINGS = 14 * RINGS_PER_OCTAVE;
const ROUNDS = 200;
const SAMPLES = 32;

/** The outer radius of a ring of the 2D spectrum, which is also the radius of a spherical shell of the 3D spectrum. */
function radiusOf(ring: number): number {
  return 4 * 2 ** ((ring + 1 - RINGS) / RINGS_PER_OCTAVE);
}

function ringOf(radius: number): number {
  return clamp(Math.ceil(Math.log2(radius / 4) * RINGS_PER_OCTAVE) + RINGS - 1, 0, RINGS - 1);
}

/** Returns the height of a spherical shell above a given radius in the plane, relative to the shell's own radius. */
function rise(shell: number, radius: number): number {
  return Math.sqrt(Math.max(0, 1 - (radius / radiusOf(shell)) ** 2));
}

/** Returns the fraction of a uniform spherical shell that falls into a ring when projected onto the plane. */
function projected(shell: number, ring: number): number {
  return rise(shell, ring ? radiusOf(ring - 1) : 0) - rise(shell, radiusOf(ring));
}

/** Returns element `index` of one of four independent low-discrepancy sequences, from 0 to 1. */
function lowDiscrepancy(index: number, sequence: number): number {
  return ((index + 0.5) * [0.7548776662, 0.569840291, 0.4142135624, 0.236067977][sequence]) % 1;
}

/** Samples a frequency from the Gaussian spectrum of one kernel (`atom`), and returns the frequency's magnitude. */
function drawRadius(atom: Atom, bandwidth: number, index: number): number {
  const distance = spectralDeviation(bandwidth) * Math.sqrt(-2 * Math.log(1 - lowDiscrepancy(index, 0)));
  const angle = TAU * lowDiscrepancy(index, 1);
  return Math.hypot(atom.x + distance * Math.cos(angle), atom.y + distance * Math.sin(angle));
}

/**
 * Returns, for each stream (independent noise), a function that gives kernels a third frequency component for solid
 * noise. The spectrum of a planar slice of 3D noise is the projection of the 3D spectrum, not its cross-section. So
 * each kernel keeps its in-plane frequency, which makes horizontal slices exact, and samples the third component from
 * the isotropic 3D spectrum whose projection is nearest to the photo's spectrum. Slices of an isotropic asset then look
 * the same in every direction.
 */
export function depthFrequenciesFor(grids: readonly Grid[]): Map<number, DepthFrequency> {
  const streams = new Set(grids.map((grid) => grid.stream));
  return new Map(
    [...streams].map((stream) => [stream, depthFrequencyFor(grids.filter((grid) => grid.stream === stream))]),
  );
}

function depthFrequencyFor(grids: readonly Grid[]): DepthFrequency {
  const rings = new Array<number>(RINGS).fill(0);
  for (const { atoms, bandwidth } of grids)
    for (const atom of atoms.values())
      for (let i = 0; i < SAMPLES; i++) rings[ringOf(drawRadius(atom, bandwidth[0], i))] += importanceOf(atom);

  // Compute the inverse Abel transform by Richardson-Lucy iteration, which keeps every shell's weight positive.
  const shares = rings.map((_, ring) => rings.map((_, shell) => projected(shell, ring)));
  let shells = rings.map(() => 1);
  for (let round = 0; round < ROUNDS; round++) {
    const ratios = shares.map(
      (row, ring) => rings[ring] / (sum(row.map((share, shell) => share * shells[shell])) || 1),
    );
    shells = shells.map((weight, shell) => weight * sum(ratios.map((ratio, ring) => ratio * shares[ring][shell])));
  }

  return (atom, bandwidth, slot) => {
    const radius = drawRadius(atom, bandwidth, slot);
    const odds = shares[ringOf(radius)].map((share, shell) => share * shells[shell]);
    let left = lowDiscrepancy(slot, 2) * sum(odds);
    const shell = Math.max(
      0,
      odds.findIndex((odd) => (left -= odd) < 0),
    );
    // Subtract the spread that the kernel's own bandwidth already adds perpendicular to the plane.
    const square = (radiusOf(shell) * rise(shell, radius)) ** 2 - spectralDeviation(bandwidth) ** 2;
    return (lowDiscrepancy(slot, 3) < 0.5 ? -1 : 1) * Math.sqrt(Math.max(0, square));
  };
}
