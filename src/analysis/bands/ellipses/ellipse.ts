import { spectralDeviation } from "../../../asset/kinds/gabor.js";
import type { StretchedBand } from "../../../asset/types.js";
import { clamp } from "../../../math/numbers.js";
import { toDecimals, toDigits } from "../../rounding.js";
import { ALIASES, type Sector } from "../compact/sectors.js";

/** A Gaussian of the spectrum, with its mirror image. */
export interface Ellipse {
  x: number;
  y: number;
  /** Standard deviations along `angle`, and across it. */
  along: number;
  across: number;
  angle: number;
}

const WIDEST = 1;
/** Round kernels, which stand in for an ellipse in some modes, can still cover one that is this long. */
const LONGEST = 24;

/** The stretched and turned Gabor noise with this spectrum (section 3 of the paper), in few digits. */
export function toBand({ x, y, along, across, angle }: Ellipse, size: number): StretchedBand {
  const widths = [along, across].map((deviation) => clamp(deviation / spectralDeviation(1), 2 / size, WIDEST));
  const [first, second] = widths.map((width) => toDigits(Math.max(width, Math.max(...widths) / LONGEST), 2));
  const decimals = Math.ceil(1 - Math.log10(Math.min(first, second)));
  const rounded = (frequency: number): number => toDecimals(clamp(frequency, -0.5, 0.5), decimals);
  return {
    kind: "stretched",
    bandwidth: [first, second],
    angle: toDecimals(angle - Math.PI * Math.round(angle / Math.PI), 2),
    frequency: [rounded(x), rounded(y)],
    amplitude: 1,
  };
}

function toEllipse({ bandwidth, angle, frequency: [x, y] }: StretchedBand): Ellipse {
  return { x, y, along: spectralDeviation(bandwidth[0]), across: spectralDeviation(bandwidth[1]), angle };
}

/** The band's power as each sector sees it: the two Gaussians' covariances add, so a thin ellipse is never missed. */
export function ellipseDensities(band: StretchedBand, sectors: readonly Sector[]): Float64Array {
  const { x, y, along, across, angle } = toEllipse(band);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const ownXX = (along * cos) ** 2 + (across * sin) ** 2;
  const ownXY = (along * along - across * across) * cos * sin;
  const ownYY = (along * sin) ** 2 + (across * cos) ** 2;
  const centres = ALIASES.flatMap(([right, down]) => [
    [right + x, down + y],
    [right - x, down - y],
  ]).filter(([u, v]) => Math.abs(u) < 0.5 + 4 * Math.sqrt(ownXX) && Math.abs(v) < 0.5 + 4 * Math.sqrt(ownYY));
  return new Float64Array(sectors.length).map((_, at) => {
    const sector = sectors[at];
    const { spread } = sector;
    const xx = ownXX + spread[0];
    const xy = ownXY + spread[1];
    const yy = ownYY + spread[2];
    const determinant = xx * yy - xy * xy;
    let density = 0;
    for (const centre of centres) {
      const u = centre[0] - sector.x;
      const v = centre[1] - sector.y;
      const pullX = (yy * u - xy * v) / determinant;
      const pullY = (xx * v - xy * u) / determinant;
      if (u * pullX + v * pullY > 80) continue;
      // A sector widens outwards, so its spread counts halfway to where it meets the ellipse.
      const meetX = sector.x + spread[0] * pullX + spread[1] * pullY;
      const meetY = sector.y + spread[1] * pullX + spread[2] * pullY;
      const widening = Math.sqrt((meetX * meetX + meetY * meetY) / (sector.x * sector.x + sector.y * sector.y));
      const a = ownXX + widening * spread[0];
      const b = ownXY + widening * spread[1];
      const c = ownYY + widening * spread[2];
      density += Math.exp((2 * b * u * v - c * u * u - a * v * v) / (2 * (a * c - b * b)));
    }
    return density / Math.sqrt(determinant);
  });
}

/** The band a little wider, longer, turned or moved, both ways. */
export function ellipseNeighbours(band: StretchedBand, step: number, size: number): StretchedBand[] {
  const ellipse = toEllipse(band);
  const { x, y, along, across, angle } = ellipse;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const roundness = Math.min(along / across, across / along);
  const changes = [step, -step].flatMap((by): Partial<Ellipse>[] => [
    { along: along * 2 ** by },
    { across: across * 2 ** by },
    { angle: angle + by * roundness },
    { x: x + 1.5 * by * along * cos, y: y + 1.5 * by * along * sin },
    { x: x - 1.5 * by * across * sin, y: y + 1.5 * by * across * cos },
  ]);
  return changes.map((change) => toBand({ ...ellipse, ...change }, size));
}
