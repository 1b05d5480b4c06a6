import type { GaborImage } from "../../asset/image.js";
import { binFrequency, fft2d } from "../../math/fft.js";
import { TAU } from "../../math/numbers.js";
import { combine } from "../../math/raster.js";
import { covariance } from "../../math/statistics.js";
import type { Steps } from "../../math/steps.js";
import { type NormalConvention, pointsUp } from "../prepare/relief-conventions.js";
import { sampled, type Windows } from "../windows/place-windows.js";
import { readPlane } from "../windows/read-plane.js";
import type { Source } from "../prepare/source.js";

/** A material's height, in pixels of the photo, and the root mean square slope that its normals should have. */
export interface Relief {
  plane: Float32Array;
  /**
   * The supplied height map, without the detail that `plane` takes from the normal map. It is set only if the material
   * has both maps, and is the better basis for measuring how the other maps correlate with height.
   */
  stated?: Float32Array;
  /** The slopes read from the normal map, if the material has one. */
  slopes?: Slopes;
  slope: number;
}

/** Per-pixel slopes along x and along y, where y points down. */
type Slopes = [Float32Array, Float32Array];

/**
 * The RMS slope assumed for a material with a height map but no normal map, since a height map alone has no vertical
 * scale. The value suits a rough wall.
 */
const USUAL_SLOPE = 0.3;
/** The minimum z of a normal, a tilt of about 80°. Steeper normals are outliers whose slopes would dominate. */
const MIN_NORMAL_Z = 0.18;
/**
 * If a material has both a height map and a normal map, wavelengths above this many pixels come from the height map,
 * and shorter ones from the normal map.
 */
const CROSSOVER = 32;

/**
 * Caches the relief of a source whose whole area is read as one measurement window. Fitting the noise and cutting the
 * tile then need the same relief.
 */
const reliefCache = new WeakMap<Source, Relief | undefined>();

/** Returns the material's relief from its height and normal maps. The result may be cached, so do not modify it. */
export function* readRelief(source: Source, windows: Windows, convention: NormalConvention): Steps<Relief | undefined> {
  const isWhole = windows.width === source.area.width && windows.height === source.area.height;
  if (isWhole && reliefCache.has(source)) return reliefCache.get(source);
  const relief = yield* computeRelief(source, windows, convention);
  if (isWhole) reliefCache.set(source, relief);
  return relief;
}

function* computeRelief(source: Source, windows: Windows, convention: NormalConvention): Steps<Relief | undefined> {
  const { albedo, normal, height } = source.maps;
  const heights = height && readPlane(height, 1, windows, albedo);
  const rises = heights && slopesOf(heights, windows);
  const product = (a: Slopes, b: Slopes): number =>
    covariance(sampled(a[0], windows), sampled(b[0], windows)) +
    covariance(sampled(a[1], windows), sampled(b[1], windows));
  yield 0;
  const slopes = normal && (yield* readSlopes(normal, albedo, windows, pointsUp(source, convention)));
  const slope = slopes ? Math.sqrt(product(slopes, slopes)) : 0;
  const unscaled = rises ? Math.sqrt(product(rises, rises)) : 0;
  if (!heights || !rises || unscaled === 0)
    return (
      slopes && { plane: yield* integrate(slopes, windows, Math.max(windows.width, windows.height) / 2), slopes, slope }
    );
  // Use the height map alone if the normal map is missing or flat, since a flat one is a placeholder.
  if (!slopes || slope === 0) return { plane: combine([heights], [USUAL_SLOPE / unscaled]), slope: USUAL_SLOPE };

  const agreement = product(slopes, rises) / (slope * unscaled);
  const scale = ((agreement > 0.2 ? agreement : 1) * slope) / unscaled;
  const [x, y] = [0, 1].map((axis) => combine([slopes[axis], rises[axis]], [1, -scale]));
  const detail = yield* integrate([x, y], windows, CROSSOVER);
  return { plane: combine([heights, detail], [scale, 1]), stated: heights, slopes, slope };
}

function* readSlopes(normal: GaborImage, frame: GaborImage, windows: Windows, isGreenUp: boolean): Steps<Slopes> {
  const parts = [];
  for (const component of [0, 1, 2]) {
    parts.push(readPlane(normal, component, windows, frame));
    yield 0.1;
  }
  const [x, y, z] = parts;
  for (let i = 0; i < x.length; i++) {
    const right = 2 * x[i] - 1;
    const up = 2 * y[i] - 1;
    // Two-component normal maps leave blue empty, so reconstruct z from x and y.
    const out = z[i] > 0.25 ? 2 * z[i] - 1 : Math.sqrt(Math.max(0, 1 - right * right - up * up));
    x[i] = -right / Math.max(out, MIN_NORMAL_Z);
    y[i] = up / Math.max(out, MIN_NORMAL_Z);
  }
  yield 0.2;
  return [x, isGreenUp ? y : combine([y], [-1])];
}

/**
 * Returns a single-channel image's slopes by central differences. The slopes are zero at the edges of each measurement
 * window.
 */
function slopesOf(plane: Float32Array, { width, height }: Windows): Slopes {
  const [across, down] = [new Float32Array(plane.length), new Float32Array(plane.length)];
  for (let row = 0; row < plane.length / width; row++) {
    if (row % height === 0 || row % height === height - 1) continue;
    for (let at = row * width + 1; at < (row + 1) * width - 1; at++) {
      across[at] = (plane[at + 1] - plane[at - 1]) / 2;
      down[at] = (plane[at + width] - plane[at - width]) / 2;
    }
  }
  return [across, down];
}

/**
 * Integrates slopes into the least-squares height field (Frankot and Chellappa 1988). Errors accumulate over distance,
 * so wavelengths above `longest` pixels are attenuated.
 */
function* integrate([alongX, alongY]: Slopes, windows: Windows, longest: number): Steps<Float32Array> {
  // Pad each window to power-of-two sides with zero slopes, for the FFT.
  const [width, height] = [windows.width, windows.height].map((side) => 2 ** Math.ceil(Math.log2(side)));
  const pixels = width * height;
  const plane = new Float32Array(alongX.length);
  const data = new Float32Array(2 * pixels);
  for (let start = 0; start < plane.length; start += windows.width * windows.height) {
    const done = 0.3 + (0.7 * start) / plane.length;
    data.fill(0);
    for (let y = 0, from = start; y < windows.height; y++)
      for (let x = 0, at = 2 * y * width; x < windows.width; x++, at += 2, from++) {
        data[at] = alongX[from];
        data[at + 1] = alongY[from];
      }
    yield done;
    fft2d(data, width, height);
    yield done;
    // The transform of slopeX + i slopeY is 2πi (fx + i fy) times the height's transform, so divide by that factor. Any
    // curl ends up in the imaginary part. Conjugating turns the second forward FFT into an inverse one.
    for (let y = 0, at = 0; y < height; y++)
      for (let x = 0; x < width; x++, at += 2) {
        const fx = binFrequency(x, width);
        const fy = binFrequency(y, height);
        const gain = 1 / (TAU * pixels * (fx * fx + fy * fy + 1 / longest ** 2));
        const real = data[at];
        data[at] = gain * (data[at + 1] * fx - real * fy);
        data[at + 1] = gain * (real * fx + data[at + 1] * fy);
      }
    fft2d(data, width, height);
    for (let y = 0, to = start; y < windows.height; y++)
      for (let x = 0; x < windows.width; x++) plane[to++] = data[2 * (y * width + x)];
  }
  return plane;
}
