// Detects whether a photo shows its surface at an angle, and finds the corners that rectify it.
import { cross, growRectangle } from "../../math/homography.js";
import { NormalEquations } from "../../math/normal-equations.js";
import { dot } from "../../math/statistics.js";
import type { Steps } from "../../math/steps.js";
import { focalLengthOf } from "./camera.js";
import { faultOfCorners } from "./corners.js";
import { greyPictureOf } from "./grey-picture.js";
import type { Source } from "./source.js";
import { findGradient, type Gradient } from "./texture-gradient.js";
import { type Family, findFamilies } from "./vanishing-points.js";

/**
 * The approximate size in pixels at which the photo is analysed. If the photo seems slanted, a second pass uses about
 * twice this size.
 */
const SIDE = 640;
/**
 * The minimum support (fraction of image blocks) for any family of lines with a common vanishing point, and for the
 * strongest family.
 */
const [SOME_LINES, CLEAR_LINES] = [0.025, 0.08];
/**
 * Lines clearly converge if their vanishing point gets 1.3 times as many votes from line segments as the best set of
 * parallel lines does, and the point's inverse distance from the image centre is at least 0.06.
 */
const [CONVERGING, MIN_NEARNESS] = [1.3, 0.06];
/**
 * Three thresholds, in standard errors, on the slant estimated from the texture gradient (detail getting finer with
 * distance): to measure the slant again at a higher resolution, to report it as possible, and to correct it.
 */
const [SUSPECTED, DOUBTED, SURE] = [4, 5.5, 12];
/**
 * Replaces the threshold `SURE` in a photo where shadows or objects were found, since such a photo is probably a casual
 * snapshot, and so more likely to be slanted.
 */
const SURE_IN_SNAPSHOT = 8;
/**
 * The minimum length of the perspective vector `receding` that counts as a slant, since textures photographed head-on
 * give shorter vectors by chance. The first, low-resolution pass measures only about half of the true length.
 */
const MIN_RECEDING = 0.2;
/**
 * Parts of the surface more than this many times as far from the camera as the photo's centre are too blurred to use.
 */
const FARTHEST = 1.6;
/**
 * Snapping tolerances in radians: for aligning lines with an axis, and for making two families of lines perpendicular.
 */
const [NEAR_AXIS, NEAR_SQUARE] = [0.35, 0.2];

/**
 * The result of slant detection. `corners` is a rectangle to rectify, covering most of the source's area. If `corners`
 * is absent, `isDoubted` says whether the photo may still be slanted.
 */
export interface Slant {
  corners?: number[];
  isDoubted?: boolean;
}

export function* findSlant(source: Source, isSnapshot: boolean): Steps<Slant> {
  const picture = greyPictureOf(source, SIDE);
  const found = findFamilies(picture);
  const families = found[0]?.support >= CLEAR_LINES ? found.filter(({ support }) => support >= SOME_LINES) : [];
  const converge = families.some(
    ({ point, convergence }) => convergence >= CONVERGING && Math.abs(point[2]) >= MIN_NEARNESS,
  );
  yield 0;
  const isAtLeast = (gradient: Gradient | undefined, certainty: number, receding = MIN_RECEDING): boolean =>
    gradient !== undefined && gradient.certainty >= certainty && Math.hypot(...gradient.receding) >= receding;
  // Two families of lines determine the horizon, so the texture gradient (detail getting finer with distance) is
  // measured only if fewer than two were found.
  let gradient = families.length < 2 ? findGradient(picture, [0, 0], 1, false) : undefined;
  if (isAtLeast(gradient, SUSPECTED, MIN_RECEDING / 2)) {
    yield 0;
    const closer = greyPictureOf(source, 2 * SIDE + 200);
    gradient = findGradient(closer, gradient!.receding, 2, closer.by < picture.by) ?? gradient;
  }
  const isSure = isAtLeast(gradient, isSnapshot ? SURE_IN_SNAPSHOT : SURE);
  if (!converge && !isSure) return { isDoubted: isAtLeast(gradient, DOUBTED) };
  const corners = cornersFor(source, recedingOf(families, isSure ? gradient!.receding : [0, 0]), families);
  return faultOfCorners(corners) ? { isDoubted: true } : { corners };
}

/**
 * Solves for the perspective vector `receding` by least squares, from the vanishing points, which lie on the horizon.
 * `guess` is a weak prior for any component that the vanishing points leave undetermined.
 */
function recedingOf(families: Family[], guess: number[]): number[] {
  const equations = new NormalEquations(2);
  const trust = 0.1;
  const rows = [...families.map(({ point }) => point), [trust, 0, trust * guess[0]], [0, trust, trust * guess[1]]];
  for (const [x, y, wanted] of rows) {
    equations.row.set([x, y]);
    equations.add(wanted);
  }
  return equations.solve();
}

/**
 * Returns the photo corners of a large rectangle on the slanted surface that fits in the source's area. 3D positions
 * are relative to the camera, in units of half the area's longer side.
 */
function cornersFor({ maps, area }: Source, receding: number[], families: Family[]): number[] {
  const half = Math.max(area.width, area.height) / 2;
  const focalLength = focalLengthOf(maps.albedo) / half;
  const middle = [area.x + area.width / 2 - maps.albedo.width / 2, area.y + area.height / 2 - maps.albedo.height / 2];
  const origin = [middle[0] / half, middle[1] / half, focalLength];
  const unit = (vector: number[]): number[] => vector.map((part) => part / Math.hypot(...vector));
  /** Returns the 3D direction on the surface that projects to the image direction (x, y) at the centre of the area. */
  const along = ([x, y]: number[]): number[] =>
    unit([x, y, 0].map((part, i) => part + dot(receding, [x, y]) * origin[i]));
  const normal = unit(cross(along([1, 0]), along([0, 1])));
  const [level, upright] = [0, 1].map((axis) => {
    const family = families.find(({ point }) => Math.abs(point[axis]) > Math.cos(NEAR_AXIS));
    return family && along(family.point.map((part) => part * Math.sign(family.point[axis])));
  });
  const right = level ?? (upright ? cross(upright, normal) : along([1, 0]));
  const down = upright && Math.abs(dot(upright, right)) < NEAR_SQUARE ? upright : cross(normal, right);

  const pointAt = (s: number, t: number): number[] => origin.map((part, i) => part + s * right[i] + t * down[i]);
  const inPhoto = ([x, y, z]: number[]): number[] => [
    maps.albedo.width / 2 + (half * focalLength * x) / z,
    maps.albedo.height / 2 + (half * focalLength * y) / z,
  ];
  const [left, top, end, bottom] = growRectangle(
    (s, t) => {
      const [depth, [x, y]] = [pointAt(s, t)[2], inPhoto(pointAt(s, t))];
      const isInside = x >= area.x && y >= area.y && x <= area.x + area.width && y <= area.y + area.height;
      return isInside && depth > 0 && depth <= FARTHEST * focalLength;
    },
    [area.width, area.height].map((side) => (0.01 * side) / half),
  );
  return [pointAt(left, top), pointAt(end, top), pointAt(end, bottom), pointAt(left, bottom)].flatMap(inPhoto);
}
