import { textEncodingOf } from "../asset/parse.js";

/** Formats that only some platforms decode. */
export const FOREIGN_FORMATS = ["HEIC", "PSD", "DDS", "KTX2", "HDR"] as const;

export type ImageFormat =
  "PNG" | "JPEG" | "WebP" | "AVIF" | "GIF" | "BMP" | "TIFF" | "TGA" | "EXR" | (typeof FOREIGN_FORMATS)[number];

const ZIP_SIGNATURE = /^504b0(304|506|708)/;

/**
 * File signatures, matched against the first bytes in hexadecimal. TGA has no signature, so it is tried last and
 * recognized by its header fields.
 */
const SIGNATURES: [ImageFormat | "ZIP", RegExp][] = [
  ["PNG", /^89504e47/],
  ["JPEG", /^ffd8ff/],
  ["WebP", /^52494646.{8}57454250/],
  ["AVIF", /^.{8}66747970(.{8})*?617669(66|73)/],
  ["GIF", /^47494638/],
  ["BMP", /^424d/],
  ["TIFF", /^(49492[ab]00|4d4d002[ab])/],
  ["EXR", /^762f3101/],
  ["HEIC", /^.{8}66747970(6865..|6d6966)/],
  ["PSD", /^38425053/],
  ["DDS", /^44445320/],
  ["KTX2", /^ab4b5458/],
  ["HDR", /^233f52(4144|4742)/],
  ["ZIP", ZIP_SIGNATURE],
  ["TGA", /^..0[01]0[1239ab].{26}(08|0f|10|18|20)/],
];

/** Whether a file's first four bytes are a ZIP signature, including those of empty and split archives. */
export function isZip(start: Uint8Array): boolean {
  return ZIP_SIGNATURE.test(hexOf(start));
}

function hexOf(bytes: Uint8Array): string {
  return Array.from(bytes.subarray(0, 48), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Detects a file's type from its first bytes. For an unusable file, throws an error that says what the file is. */
export function sniff(bytes: Uint8Array): ImageFormat | "asset" | "ZIP" {
  const start = bytes.subarray(0, 256);
  const text = new TextDecoder(textEncodingOf(start)).decode(start).trim();
  const isText = [...text].every((character) => character >= " " || /\s/.test(character));
  if (bytes.length === 0) throw new Error("the file is empty");
  if (isText && /^(\{|$)/.test(text)) return "asset";
  if (isText && text.startsWith("<")) throw new Error("it is an HTML or XML page, not an image or a .gabor.json");
  if (/^version \S+git-lfs/.test(text)) throw new Error("it is a Git LFS pointer: fetch the file with git lfs pull");
  const hex = hexOf(start);
  const format = SIGNATURES.find(([, signature]) => signature.test(hex))?.[0];
  if (format) return format;
  throw new Error("it is neither a .gabor.json nor an image in PNG, JPEG, WebP, AVIF, GIF, BMP, TGA, TIFF or EXR");
}
