const [WIDTH_TAG, HEIGHT_TAG, COMPRESSION_TAG] = [256, 257, 259];
const [SHORT, LONG, BIG_TIFF] = [3, 4, 43];

/** Reads the size and compression code from the first directory of a TIFF or BigTIFF, in either byte order. */
export function readTiffHeader(view: DataView): { width: number; height: number; compression: number } {
  const isLittleEndian = view.getUint8(0) === 0x49;
  const read = (at: number, size: number): number => {
    if (size === 8) return Number(view.getBigUint64(at, isLittleEndian));
    return size === 4 ? view.getUint32(at, isLittleEndian) : view.getUint16(at, isLittleEndian);
  };
  const [offsetSize, countSize] = read(2, 2) === BIG_TIFF ? [8, 8] : [4, 2];
  const directory = read(offsetSize, offsetSize);
  const tags = new Map<number, number>();
  // Each directory entry holds a tag, a type, a count and a value.
  for (let left = read(directory, countSize), at = directory + countSize; left > 0; left--, at += 4 + 2 * offsetSize) {
    const type = read(at + 2, 2);
    tags.set(read(at, 2), read(at + 4 + offsetSize, type === SHORT ? 2 : type === LONG ? 4 : offsetSize));
  }
  const [width, height] = [tags.get(WIDTH_TAG), tags.get(HEIGHT_TAG)];
  if (width === undefined || height === undefined) throw new Error("it states no size");
  return { width, height, compression: tags.get(COMPRESSION_TAG) ?? 1 };
}
