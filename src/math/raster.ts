/** One number for each pixel of a rectangle, row by row. */
export interface Raster {
  width: number;
  height: number;
  values: Float32Array;
}

export function createRaster(width: number, height: number): Raster {
  return { width, height, values: new Float32Array(width * height) };
}

/** The remainder that is never negative. */
export function wrap(index: number, count: number): number {
  return index - count * Math.floor(index / count);
}

/** Adds `gain` times one list of numbers to another. */
export function addScaled(target: Float32Array, source: ArrayLike<number>, gain: number): void {
  if (gain !== 0) for (let i = 0; i < target.length; i++) target[i] += gain * source[i];
}

/** Averages squares of `by` pixels. What is left over at the right and the bottom is dropped. */
export function shrink({ width, height, values }: Raster, by: number): Raster {
  const small = createRaster(Math.floor(width / by), Math.floor(height / by));
  const share = 1 / (by * by);
  for (let y = 0; y < small.height * by; y++)
    for (let x = 0, from = y * width, to = Math.floor(y / by) * small.width; x < small.width; x++) {
      let total = 0;
      for (let i = 0; i < by; i++) total += values[from++];
      small.values[to + x] += share * total;
    }
  return small;
}

/** Bilinear, for a raster that repeats. It keeps the edges where they are, and must not shrink by more than half. */
export function stretch(source: Raster, width: number, height: number): Raster {
  if (width === source.width && height === source.height) return source;
  return stretchRows(stretchRows(source, width), height);
}

/** The result is transposed, so that a second call does the other axis. */
function stretchRows({ width, height, values }: Raster, count: number): Raster {
  const result = createRaster(height, count);
  for (let x = 0, to = 0; x < count; x++) {
    const place = ((x + 0.5) * width) / count - 0.5;
    const [left, right, t] = [wrap(Math.floor(place), width), wrap(Math.floor(place) + 1, width), wrap(place, 1)];
    for (let row = 0; row < values.length; row += width)
      result.values[to++] = values[row + left] + t * (values[row + right] - values[row + left]);
  }
  return result;
}

/** Two passes of a box `2 × radius + 1` wide along each axis, for a raster that repeats. */
export function blur(source: Raster, radius: number): Raster {
  for (let pass = 0; pass < 4; pass++) source = blurRows(source, radius);
  return source;
}

/** The result is transposed. */
function blurRows({ width, height, values }: Raster, radius: number): Raster {
  const result = createRaster(height, width);
  const share = 1 / (2 * radius + 1);
  for (let y = 0, row = 0; y < height; y++, row += width) {
    let total = 0;
    for (let x = -radius; x <= radius; x++) total += values[row + wrap(x, width)];
    for (let x = 0, leaving = wrap(-radius, width), entering = (radius + 1) % width; x < width; x++) {
      result.values[x * height + y] = share * total;
      total += values[row + entering] - values[row + leaving];
      if (++entering === width) entering = 0;
      if (++leaving === width) leaving = 0;
    }
  }
  return result;
}
