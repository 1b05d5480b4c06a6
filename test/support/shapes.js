// Synthetic photos with shapes, so that tests of shapes need no image files.
import { hash, randomStream } from "../../src/math/hash.js";
import { paint } from "../analysis/textures.js";

const speck = (x, y) => hash(x + 7919 * y) / 2 ** 32 - 0.5;

/** The maps of round stones with dark, rough gaps. They tile if `side` is a multiple of `stone`. */
export function stoneMaps(side = 256, stone = 16, seed = 1) {
  const count = Math.ceil(side / stone);
  const random = randomStream(seed);
  const stones = Array.from({ length: count * count }, () => [random(), random(), random(), random()]);
  /** How far a point is inside its stone, in pixels, and that stone's random numbers. */
  const stoneAt = (x, y) => {
    const near = [];
    for (let j = Math.floor(y / stone) - 1; j <= y / stone + 1; j++)
      for (let i = Math.floor(x / stone) - 1; i <= x / stone + 1; i++) {
        const own = stones[((j + count) % count) * count + ((i + count) % count)];
        near.push({ own, distance: Math.hypot((i + own[0]) * stone - x, (j + own[1]) * stone - y) });
      }
    near.sort((a, b) => a.distance - b.distance);
    return { depth: (near[1].distance - near[0].distance) / 2, own: near[0].own };
  };
  const found = Array.from({ length: side * side }, (_, i) => stoneAt(i % side, Math.floor(i / side)));
  const map = (pixel) =>
    paint(side, side, (x, y) => pixel(found[y * side + x], Math.min(1, found[y * side + x].depth / 1.5), x, y));
  return {
    albedo: map(({ own }, cover, x, y) =>
      [150 + 30 * own[3], 135, 125 - 30 * own[3]].map(
        (level) => 35 + cover * (level - 70 + 70 * own[2]) + 12 * speck(x, y),
      ),
    ),
    height: map(({ depth }) => 255 * (1 - Math.exp((-6 * depth) / stone))),
    roughness: map((_, cover) => 235 - 110 * cover),
    occlusion: map(({ depth }) => 250 - 130 * Math.exp(-depth / 2)),
  };
}

/** Stones of metal, with gaps between them that glow orange. */
export function glowingMetalMaps(side) {
  const maps = stoneMaps(side);
  const gap = (x, y) => (maps.roughness.data[4 * (y * side + x) + 1] - 125) / 110;
  return {
    ...maps,
    metalness: paint(side, side, (x, y) => 255 * (1 - gap(x, y))),
    emission: paint(side, side, (x, y) => [250 * gap(x, y), 120 * gap(x, y) ** 2, 0]),
  };
}

/** Glowing stones of metal, of which about half are missing. The holes are magenta, which must never show. */
export function cutOutMaps(side) {
  const maps = glowingMetalMaps(side);
  const isSolid = (x, y) => maps.height.data[4 * (y * side + x) + 1] > 175;
  const albedo = paint(side, side, (x, y) =>
    isSolid(x, y) ? [...maps.albedo.data.subarray(4 * (y * side + x), 4 * (y * side + x) + 3)] : [255, 0, 255],
  );
  const emission = paint(side, side, (x, y) => (Math.sin(x / 5) * Math.sin(y / 7) > 0.2 ? [250, 120, 0] : [0, 0, 0]));
  return { ...maps, albedo, emission, opacity: paint(side, side, (x, y) => 255 * isSolid(x, y)) };
}

/** A net of wavy wires, two pixels thick and `mesh` pixels apart. It tiles if `side` is a multiple of 4 × `mesh`. */
export function netMaps(side, mesh = 16) {
  const wave = (along) => 2 * Math.sin((2 * Math.PI * along) / (4 * mesh));
  const wire = (across) => Math.min(1, Math.max(0, 1.5 - Math.abs((((across % mesh) + mesh) % mesh) - mesh / 2)));
  return {
    albedo: paint(side, side, (x, y) => 150 + 30 * speck(x, y)),
    opacity: paint(side, side, (x, y) => 255 * Math.max(wire(x + wave(y)), wire(y + wave(x)))),
  };
}

/**
 * A wall in running bond, with light mortar and a different shade for each brick. `placeOf` maps a pixel to a point on
 * the wall, as a camera would.
 */
export function brickWall({ side = 512, length = 57, course = 22.5, placeOf = (x, y) => [x, y] } = {}) {
  const sample = (x, y) => {
    const row = Math.floor(y / course);
    const along = x / length + (row & 1) / 2;
    if (y - row * course < 3 || (along - Math.floor(along)) * length < 3) return [200, 195, 185];
    const shade = speck(Math.floor(along), row);
    return [140 + 60 * shade, 70 + 30 * shade, 55 + 20 * shade];
  };
  return paint(side, side, (x, y) => {
    const parts = [0.25, 0.75].flatMap((dx) => [0.25, 0.75].map((dy) => sample(...placeOf(x + dx, y + dy))));
    return [0, 1, 2].map((c) => parts.reduce((total, part) => total + part[c] / 4, 14 * speck(x, y)));
  });
}

/** Seamless ashlar: courses of uneven height, stones of uneven length and shade, and dark joints. */
export function ashlar(side = 384) {
  const random = randomStream(7);
  const cuts = (count) => {
    const lengths = Array.from({ length: count }, () => 1 + random());
    const total = lengths.reduce((a, b) => a + b);
    return lengths.map((_, i) => Math.round((side * lengths.slice(0, i).reduce((a, b) => a + b, 0)) / total));
  };
  const tops = cuts(8);
  const courses = tops.map(() => ({ shift: Math.floor(side * random()), joints: cuts(5) }));
  return paint(side, side, (x, y) => {
    const row = tops.findLastIndex((top) => top <= y);
    const along = (x + courses[row].shift) % side;
    const stone = courses[row].joints.findLastIndex((joint) => joint <= along);
    const isJoint = y - tops[row] < 4 || along - courses[row].joints[stone] < 4;
    return [1, 0.95, 0.85].map((hue) => hue * (isJoint ? 40 : 160 + 50 * speck(stone, row)) + 16 * speck(x, y));
  });
}

/** The same image with x and y exchanged. */
export const turned = ({ width, height, data }) =>
  paint(height, width, (x, y) => [...data.subarray(4 * (x * width + y), 4 * (x * width + y) + 3)]);
