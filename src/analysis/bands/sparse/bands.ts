import type { Band, Gaussian } from "../../../asset/types.js";
import { sum } from "../../../math/numbers.js";
import { toDecimals } from "../../rounding.js";
import { isRound, type Shape } from "./shape.js";
import type { Atom } from "./working-set.js";

/**
 * Upper bounds on the file bytes of one Gaussian, a Gabor band's header and a stretched band, excluding the digits of
 * frequencies and bandwidths.
 */
const BYTES = { gaussian: 12, gabor: 64, stretched: 108 };

function shapesOf(atoms: readonly Atom[]): Shape[] {
  const area = ({ bandwidth }: Shape): number => bandwidth[0] * bandwidth[1];
  return [...new Set(atoms.map((atom) => atom.shape))].sort((a, b) => area(b) - area(a));
}

function frequencyOf({ frequency: [x, y] }: Atom): [number, number] {
  return [toDecimals(x, 6), toDecimals(y, 6)];
}

export function toBands(atoms: readonly Atom[]): Band[] {
  return shapesOf(atoms).flatMap((shape): Band[] => {
    const { bandwidth, angle } = shape;
    const gaussians = atoms
      .filter((atom) => atom.shape === shape)
      .sort((a, b) => a.index - b.index)
      .map((atom): Gaussian => [...frequencyOf(atom), Math.sqrt((2 * atom.amount) / atom.norm)]);
    if (isRound(shape)) return [{ kind: "gabor", bandwidth: bandwidth[0], gaussians }];
    return gaussians.map(([x, y, amplitude]) => ({
      kind: "stretched",
      bandwidth: [...bandwidth],
      angle,
      frequency: [x, y],
      amplitude,
    }));
  });
}

export function bytesOfAtom(atom: Atom): number {
  return `${frequencyOf(atom)}`.length + (isRound(atom.shape) ? BYTES.gaussian : BYTES.stretched);
}

export function bytesOf(atoms: readonly Atom[]): number {
  return sum(atoms.map(bytesOfAtom)) + BYTES.gabor * shapesOf(atoms).filter(isRound).length;
}
