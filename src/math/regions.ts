// Operations on binary masks. A set of pixels is one byte per pixel of a rectangle: 1 for a member, otherwise 0.

/** Returns the 4-connected components of a mask, each as a list of pixel indices. */
export function regionsOf(set: Uint8Array, width: number): number[][] {
  const open = set.slice();
  const regions: number[][] = [];
  for (let start = 0; start < open.length; start++) {
    if (!open[start]) continue;
    const region: number[] = [];
    const visit = (at: number): void => {
      if (open[at]) region.push(at);
      open[at] = 0;
    };
    visit(start);
    for (const at of region) {
      if (at % width > 0) visit(at - 1);
      if ((at + 1) % width > 0) visit(at + 1);
      if (at >= width) visit(at - width);
      if (at + width < open.length) visit(at + width);
    }
    regions.push(region);
  }
  return regions;
}

/**
 * Returns each pixel's approximate distance to the nearest pixel of a mask, by a chamfer transform (Borgefors 1986).
 */
export function distancesTo(set: Uint8Array, width: number): Float32Array {
  const distances = new Float32Array(set.length);
  for (let at = 0; at < set.length; at++) distances[at] = set[at] ? 0 : 1e9;
  const height = set.length / width;
  for (const step of [1, -1])
    for (let row = 0, at = step > 0 ? 0 : set.length - 1; row < height; row++)
      for (let column = 0; column < width; column++, at += step) {
        let least = distances[at];
        const behind = at - step * width;
        if (column > 0) least = Math.min(least, distances[at - step] + 1);
        if (row > 0) least = Math.min(least, distances[behind] + 1);
        if (row > 0 && column > 0) least = Math.min(least, distances[behind - step] + Math.SQRT2);
        if (row > 0 && column < width - 1) least = Math.min(least, distances[behind + step] + Math.SQRT2);
        distances[at] = least;
      }
  return distances;
}

/** Returns a mask that is 1 wherever a value passes `test`. */
export function maskWhere(values: ArrayLike<number>, test: (value: number, at: number) => boolean): Uint8Array {
  const set = new Uint8Array(values.length);
  for (let at = 0; at < set.length; at++) set[at] = test(values[at], at) ? 1 : 0;
  return set;
}

/** Dilates a mask by `radius` pixels. */
export function dilated(set: Uint8Array, width: number, radius: number): Uint8Array {
  return maskWhere(distancesTo(set, width), (distance) => distance <= radius);
}

export function complementOf(set: Uint8Array): Uint8Array {
  return maskWhere(set, (member) => !member);
}
