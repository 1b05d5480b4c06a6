/** The information read from a JPEG file's markers. */
export interface JpegHeader {
  width: number;
  height: number;
  /** Whether the file has its end-of-image marker. Some browsers would fill the rest of a truncated JPEG with grey. */
  isComplete: boolean;
  /** The name of the file's coding method, if it is a method that few decoders support. */
  rareCoding?: string;
}

const END = 0xd9;
/** JPEG markers in the start-of-frame range (0xc0 to 0xcf) that start tables or are reserved instead. */
const NOT_FRAMES = [0xc4, 0xc8, 0xcc];

export function readJpegHeader(bytes: Uint8Array): JpegHeader {
  const wordAt = (at: number): number => 256 * bytes[at] + bytes[at + 1];
  let frame: Omit<JpegHeader, "isComplete"> | undefined;
  let at = 2;
  while ((at = bytes.indexOf(0xff, at) + 1) > 0 && bytes[at] !== END) {
    const marker = bytes[at];
    if (marker >> 4 === 0xc && !NOT_FRAMES.includes(marker) && at + 8 <= bytes.length)
      frame ??= { width: wordAt(at + 6), height: wordAt(at + 4), rareCoding: rareCodingOf(marker, bytes[at + 3]) };
    // Skip each segment as a whole, since an embedded thumbnail has markers of its own.
    const hasLength = marker >= 0xc0 && marker < 0xff && (marker < 0xd0 || marker > END);
    if (hasLength) at += wordAt(at + 1) || bytes.length;
  }
  if (!frame) throw new Error("it has no frame");
  return { ...frame, isComplete: at > 0 };
}

/** Names a JPEG's coding if few decoders support it. The low bits of the start-of-frame marker identify the coding. */
function rareCodingOf(marker: number, bits: number): string | undefined {
  if ((marker & 3) === 3) return "lossless coding";
  if (marker & 4) return "hierarchical coding";
  if (marker & 8) return "arithmetic coding";
  return bits === 8 ? undefined : `${bits} bits a sample`;
}
