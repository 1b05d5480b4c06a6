import { spectralDeviation } from "../../../asset/kinds/gabor.js";
import type { StretchedBand } from "../../../asset/types.js";
import { clamp } from "../../../math/numbers.js";
import { toDecimals, toDigits } from "../../rounding.js";
import { ALIASES, type Sector } from "../compact/sectors.js";

/** An anisotropic Gaussian in the spectrum, centred at frequency (x, y), together with its mirror image. */
export interface Ellipse {
  x: number;
  y: number;
  /** The Gaussian's standard deviations along the direction `angle` and across it, in cycles per pixel. */
  along: number;
  across: number;
  angle: number;
}

const WIDEST = 1;
/**
 * The maximum aspect ratio of an ellipse. The ratio is limited because some drawing modes approximate an ellipse with
 * round kernels.
 */
const LONGEST = 24;

/**
 * Converts an ellipse to the stretched Gabor band with that spectrum, rounded to few digits (Procedural Descriptions of
 * Anisotropic Noisy Textures by Example, section 3).
 */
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

/**
 * Returns the band's power density in each sector (polar region of the spectrum). The sector's covariance is added to
 * the ellipse's (a convolution), so that a thin ellipse cannot fall between sectors.
 */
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
      // Sectors widen with radius, so scale the sector's covariance to the radius midway (geometrically) between the
      // sector's centre and the point where the sector overlaps the ellipse most.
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

/** Returns variations of a band for local search: its length, width, angle and centre, each changed by ±`step`. */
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
