import { sum } from "../../math/numbers.js";

export const PIXEL_TYPES = { integer: 0, half: 1, float: 2 } as const;

/** One channel of an EXR file. The field names are those of the format's specification. */
export interface ExrChannel {
  name: string;
  /** The channel's sample format, one of `PIXEL_TYPES`. */
  pixelType: number;
  pLinear: number;
  reserved: number;
  xSampling: number;
  ySampling: number;
}

/** Returns the bytes per pixel: the total size of one sample from each channel. */
export function pixelBytes(channels: ExrChannel[]): number {
  return sum(channels.map(({ pixelType }) => (pixelType === PIXEL_TYPES.half ? 2 : 4)));
}

/** The EXR header fields needed to find and decode the pixels. In a multi-part file, they describe the first part. */
export interface ExrHeader {
  width: number;
  height: number;
  /** The y coordinate of the image's first row. */
  top: number;
  channels: ExrChannel[];
  compression: number;
  /** Width and height of a tile in pixels. Undefined if the file stores scanlines. */
  tileSize?: [number, number];
  isDeep: boolean;
  hasParts: boolean;
  /** Byte offset in the file of the table of chunk offsets. */
  tableStart: number;
}

/** Flag bits in an EXR file's version field. */
const [TILED, DEEP, MULTIPART] = [0x200, 0x800, 0x1000];

/** Reads little-endian fields in sequence, and throws when a read would pass the end of the bytes. */
class Cursor {
  at = 0;
  constructor(private readonly bytes: Uint8Array) {}

  take(count: number): Uint8Array {
    if (count < 0 || this.at + count > this.bytes.length) throw new RangeError("the header is cut off");
    return this.bytes.subarray(this.at, (this.at += count));
  }

  int(): number {
    return this.take(4).reduce((value, byte, index) => value | (byte << (8 * index)), 0);
  }

  /** Reads a null-terminated string. In an EXR header, an empty string marks the end of a list. */
  text(): string {
    const text = new TextDecoder().decode(this.take(this.bytes.indexOf(0, this.at) - this.at));
    this.at++;
    return text;
  }
}

export function readExrHeader(bytes: Uint8Array): ExrHeader {
  const file = new Cursor(bytes);
  const [, flags] = [file.int(), file.int()];
  const attributes = readAttributes(file);
  const hasParts = (flags & MULTIPART) > 0;
  // Skip the headers of a multi-part file's other parts. An empty header ends the list.
  while (hasParts && readAttributes(file).size > 0);

  const attribute = (name: string): Cursor => {
    const value = attributes.get(name);
    if (!value) throw new Error(`the header has no ${name}`);
    return new Cursor(value);
  };
  const area = attribute("dataWindow");
  const [left, top, right, bottom] = [area.int(), area.int(), area.int(), area.int()];
  const partType = new TextDecoder().decode(attributes.get("type"));
  const tiles = (hasParts ? partType === "tiledimage" : flags & TILED) ? attribute("tiles") : undefined;
  return {
    width: right - left + 1,
    height: bottom - top + 1,
    top,
    channels: readChannels(attribute("channels")),
    compression: attribute("compression").take(1)[0],
    tileSize: tiles && [tiles.int(), tiles.int()],
    isDeep: hasParts ? partType.startsWith("deep") : (flags & DEEP) > 0,
    hasParts,
    tableStart: file.at,
  };
}

function readAttributes(file: Cursor): Map<string, Uint8Array> {
  const attributes = new Map<string, Uint8Array>();
  for (let name = file.text(); name; name = file.text()) {
    // Skip the attribute's type name, since the attribute's own name implies its type.
    file.text();
    attributes.set(name, file.take(file.int()));
  }
  return attributes;
}

function readChannels(list: Cursor): ExrChannel[] {
  const channels = [];
  for (let name = list.text(); name; name = list.text()) {
    const [pixelType, flags, xSampling, ySampling] = [list.int(), list.int(), list.int(), list.int()];
    channels.push({ name, pixelType, pLinear: flags & 1, reserved: 0, xSampling, ySampling });
  }
  return channels;
}
