// A slow decoder that follows docs/structure.md and shares no code with the package. It does not add the grain: the
// noise that replaces detail lost in compression.

function createReader(data) {
  const bytes = [...Buffer.from(data, "base64")].reverse();
  const contexts = new Map();
  let [range, offset] = [1, 0];
  const bit = (name) => {
    const { p, n } = contexts.get(name) ?? { p: 32768, n: 2 };
    for (; range < 2 ** 24; range *= 256) offset = 256 * offset + bytes.pop();
    const split = Math.floor((range * p) / 65536);
    const one = offset >= split;
    [range, offset] = one ? [range - split, offset - split] : [split, offset];
    contexts.set(name, { p: p + Math.trunc(((one ? 1 : 65535) - p) / n), n: Math.min(192, n + 1) });
    return Number(one);
  };
  const number = (family, signContext) => {
    if (!bit(`${family} nonzero`)) return 0;
    const sign = bit(signContext) ? -1 : 1;
    let [t, size] = [0, 1];
    while (bit(`${family} length ${t}`)) t++;
    for (let i = 0; i < t; i++) size = 2 * size + bit(i === 0 ? `${family} first ${t}` : "plain");
    return sign * size;
  };
  const real = () => {
    const mantissa = number("mantissa", "plain");
    return mantissa && mantissa / 2 ** number("exponent", "exponent's sign");
  };
  return { bit, number, real, left: () => bytes.length };
}

const list = (length, item) => Array.from({ length }, (_, i) => item(i));
const grid = (width, height, item) => list(height, (y) => list(width, (x) => item(x, y)));
const around = (rows, x, y) => rows.at(y % rows.length).at(x % rows[0].length);

function readSubband(reader, [width, height], names, parent, relatives) {
  const q = grid(width, height, () => 0);
  const s = (x, y) => Math.min(63, Math.abs(q[y]?.[x] ?? 0));
  const g = (x, y) => Math.sign(q[y]?.[x] ?? 0);
  const inherited = (x, y) => parent?.activity[y >> 1][x >> 1] ?? 0;
  if (reader.bit("plain"))
    grid(width, height, (x, y) => {
      const hint = relatives.reduce((total, { activity }) => total + activity[y][x], inherited(x, y));
      const near =
        6 * (s(x - 1, y) + s(x, y - 1)) + 3 * (s(x - 1, y - 1) + s(x + 1, y - 1) + s(x - 2, y) + s(x, y - 2));
      const sum = Math.min(1023, near + Math.floor(hint / 8));
      const bucket = sum < 2 ? sum : 2 * (sum.toString(2).length - 1) + Number(sum.toString(2)[1]);
      const signs = [g(x - 1, y), g(x, y - 1), Math.sign(g(x - 1, y - 1) - g(x + 1, y - 1))];
      q[y][x] = reader.number(`${names.family} ${bucket}`, `${names.sign} ${signs}`);
    });
  const own = grid(width, height, (x, y) => 64 * s(x, y) + Math.floor(inherited(x, y) / 4));
  const row = (x, y) => around(own, x - 1, y) + 2 * around(own, x, y) + around(own, x + 1, y);
  return {
    q,
    activity: grid(width, height, (x, y) => Math.floor((row(x, y - 1) + 2 * row(x, y) + row(x, y + 1)) / 16)),
  };
}

function dequantized({ q }, offset, spill = []) {
  const c = q.map((row) => row.map((value) => value + offset * Math.sign(value)));
  const steps = [
    [1, 0],
    [0, 1],
    [1, 1],
    [1, -1],
    [2, 0],
    [0, 2],
  ];
  return grid(q[0].length, q.length, (x, y) =>
    spill.reduce(
      (total, weight, i) =>
        total + weight * (around(c, x + steps[i][0], y + steps[i][1]) + around(c, x - steps[i][0], y - steps[i][1])),
      c[y][x],
    ),
  );
}

function doubled(bands) {
  const gains = [1 / 1.321590199, 1, 1, 1.321590199];
  const phase = (x, y) => (x & 1) + 2 * (y & 1);
  let image = grid(
    2 * bands[0][0].length,
    2 * bands[0].length,
    (x, y) => gains[phase(x, y)] * bands[phase(x, y)][y >> 1][x >> 1],
  );
  for (const [dx, dy] of [
    [1, 0],
    [0, 1],
  ])
    [0.443506852, 0.882911076, -0.052980118, -1.586134342].forEach((factor, step) => {
      image = grid(image[0].length, image.length, (x, y) => {
        const isDue = ((dx ? x : y) & 1) === (step & 1);
        return image[y][x] - (isDue ? factor * (around(image, x - dx, y - dy) + around(image, x + dx, y + dy)) : 0);
      });
    });
  return image;
}

/** Returns each map as rows of numbers, the checksum that the structure should have, and the count of unread bytes. */
export function decodePlainly({ size, components, means, data }) {
  const maps = ["red", "green", "blue", "height", "roughness", "occlusion", "tiltX", "tiltY"].filter(
    (name) => name in means,
  );
  const reader = createReader(data);
  const levels = [];
  for (let level = 0; level < 6; level++) {
    const own = (levels[level] = list(components, () => []));
    const [sides, kind] = [size.map((side) => (side / 32) * 2 ** Math.max(0, level - 1)), Math.min(2, 5 - level)];
    for (let c = 0; c < components; c++)
      for (let o = 0; o < (level ? 3 : 1); o++) {
        const names = { family: `value ${c} ${kind}`, sign: `sign ${kind} ${o}` };
        own[c][o] = readSubband(
          reader,
          sides,
          names,
          level > 1 ? levels[level - 1][c][o] : undefined,
          c ? [...own[c], own[0][o]] : own[c],
        );
      }
  }
  const scalings = list(6, (level) =>
    list(components, () => ({
      steps: maps.map(() => reader.real()),
      offset: reader.real(),
      spill: list(level ? 3 : 0, () => list(6, () => reader.number("spill", "plain") / 64)),
      grain: list(level ? 3 : 0, () => list(4, () => reader.real())),
    })),
  );
  const images = maps.map((name, map) => {
    const bands = levels.map((own, level) =>
      own[0].map(({ q }, o) => {
        const parts = scalings[level].map(({ offset, spill }, c) => dequantized(own[c][o], offset, spill[o]));
        return grid(q[0].length, q.length, (x, y) =>
          parts.reduce((total, part, c) => total + scalings[level][c].steps[map] * part[y][x], 0),
        );
      }),
    );
    const image = bands.slice(1).reduce((low, details) => doubled([low, ...details]), bands[0][0]);
    return [name, image.flat().map((value) => value + means[name])];
  });
  const text = [...size, components, ...maps, data].join(" ");
  const checksum = [...Buffer.from(text)].reduce(
    (state, byte) => ((state ^ BigInt(byte)) * 16777619n) % 2n ** 32n,
    2166136261n,
  );
  return { maps: Object.fromEntries(images), checksum: Number(checksum), left: reader.left() };
}
