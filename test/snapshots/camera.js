// Synthetic snapshots: a texture as a phone's camera sees it, with a shadow and an object on it.
import { meanColor, plane } from "../support/measure.js";
import { paint } from "../analysis/textures.js";

export const pixelOf = ({ width, height, data }, x, y) => {
  const at = 4 * ((((Math.floor(y) % height) + height) % height) * width + (((Math.floor(x) % width) + width) % width));
  return [data[at], data[at + 1], data[at + 2]];
};

/**
 * A pinhole camera that looks at the ground's origin, `tilt` radians from straight down. At the origin, one unit of
 * ground is one pixel wide.
 */
export function camera({ width, height, tilt, roll = 0, focalLength = 0.62 * Math.hypot(width, height) }) {
  const [cos, sin] = [Math.cos(tilt), Math.sin(tilt)];
  const turn = ([x, y], angle) => [
    x * Math.cos(angle) - y * Math.sin(angle),
    x * Math.sin(angle) + y * Math.cos(angle),
  ];
  const toPhoto = (x, y) =>
    turn([x, y * cos], roll).map((place, axis) => place / (1 - (y * sin) / focalLength) + [width, height][axis] / 2);
  const toGround = (x, y) => {
    const [across, down] = turn([x - width / 2, y - height / 2], -roll);
    const along = down / (cos + (down * sin) / focalLength);
    return [across * (1 - (along * sin) / focalLength), along];
  };
  return {
    toGround,
    /** Where the corners of a rectangle of this size, centred on the origin, lie in the photo. */
    cornersOf: (across, down) =>
      [-1, 1, 1, -1].flatMap((side, i) => toPhoto((side * across) / 2, (i < 2 ? -down : down) / 2)),
    shoot: (texture) => paint(width, height, (x, y) => pixelOf(texture, ...toGround(x + 0.5, y + 0.5))),
  };
}

const isInShadow = (u, v) => v > 0.55 && Math.abs(u - 0.3 - 0.3 * (v - 0.55)) < 0.11;
const isInBall = (u, v) => Math.hypot(u - 0.7, v - 0.3) < 0.1;

/** Crops a texture so that it no longer tiles, and adds a cast shadow and a blue ball, which cover 13% of the crop. */
export function littered(texture, side = texture.width - 24) {
  return paint(side, side, (x, y) => {
    const color = pixelOf(texture, x, y);
    if (isInBall(x / side, y / side)) return [30, 70, 230];
    return isInShadow(x / side, y / side) ? color.map((level, c) => level * [0.45, 0.48, 0.56][c]) : color;
  });
}

/** A mask that is white, except over the ball of `littered` and a margin around the ball. */
export const maskOfBall = () => paint(64, 64, (x, y) => (Math.hypot(x / 64 - 0.7, y / 64 - 0.3) < 0.14 ? 0 : 255));

/** The share of a picture's pixels that have the ball's colour. */
export function ballShare(image) {
  const red = plane(image, 0);
  return plane(image, 2).filter((blue, at) => blue > red[at] + 60).length / red.length;
}

/**
 * Whether a screenshot of the photo editor is pink at `(u, v)`, both from 0 to 1. The editor tints pink the areas that
 * are left out of the fit. The photo itself must be brown.
 */
export function isPinkAt(picture, u, v) {
  const [, green, blue] = meanColor(picture, [Math.floor(u * picture.width), Math.floor(v * picture.height), 4, 4]);
  return blue > green + 10;
}
