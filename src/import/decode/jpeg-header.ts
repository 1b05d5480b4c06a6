/** What the markers of a JPEG file say. */
export interface JpegHeader {
  width: number;
  height: number;
  /** Whether the end marker comes. Some browsers would fill the rest of a cut-off JPEG with grey. */
  isWhole: boolean;
  /** The name of a coding that few decoders know, if the file has one. */
  rareCoding?: string;
}

const END = 0xd9;
/** Markers in the range of the frames' that start tables or are reserved. */
const NOT_FRAMES = [0xc4, 0xc8, 0xcc];

export function readJpegHeader(bytes: Uint8Array): JpegHeader {
  const wordAt = (at: number): number => 256 * bytes[at] + bytes[at + 1];
  let frame: Omit<JpegHeader, "isWhole"> | undefined;
  let at = 2;
  while ((at = bytes.indexOf(0xff, at) + 1) > 0 && bytes[at] !== END) {
    const marker = bytes[at];
    if (marker >> 4 === 0xc && !NOT_FRAMES.includes(marker) && at + 8 <= bytes.length)
      frame ??= { width: wordAt(at + 6), height: wordAt(at + 4), rareCoding: rareCodingOf(marker, bytes[at + 3]) };
    // Segments are skipped whole, since a thumbnail in one has markers of its own.
    const hasLength = marker >= 0xc0 && marker < 0xff && (marker < 0xd0 || marker > END);
    if (hasLength) at += wordAt(at + 1) || bytes.length;
  }
  if (!frame) throw new Error("it has no frame");
  return { ...frame, isWhole: at > 0 };
}

/** The low bits of a frame's marker name its coding. */
function rareCodingOf(marker: number, bits: number): string | undefined {
  if ((marker & 3) === 3) return "lossless coding";
  if (marker & 4) return "hierarchical coding";
  if (marker & 8) return "arithmetic coding";
  return bits === 8 ? undefined : `${bits} bits a sample`;
}
