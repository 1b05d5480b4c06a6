// The messages that explain to an artist why a material keeps its textures instead of being converted.
import type { MapName } from "../asset/maps.js";
import type { ImageFault } from "./image-checks.js";
import type { UvUse } from "./uv-use.js";

export const BY_UV_USE: Partial<Record<UvUse, string>> = {
  strips: "Its image repeats in one direction only, as a trim sheet does.",
  parts: "Its image does not tile: each face has its own part of it, as in an atlas or a sign.",
  points: "Its faces take plain colours from points of the image, as from a palette.",
};

const FAULTS: Record<ImageFault, string> = {
  landmark: "has something in one place, such as a lamp, an emblem or a baked shadow",
  uneven: "differs from part to part, as a picture or an atlas does",
  border: "has a frame that belongs at the edges",
  seam: "is not seamless",
};

export function byFault(map: MapName, fault: ImageFault, isTiled: boolean): string {
  const name = map === "albedo" ? "colour" : map;
  return `Its ${name} map ${isTiled ? "" : "does not tile on its meshes, and "}${FAULTS[fault]}.`;
}

export const REASONS = {
  noColor: "It has no base colour texture.",
  twoOpacities: "Its opacity is split across two textures, and an asset can replace only one.",
  tiny: "Its image has too few pixels to be a texture.",
  pixelated: "Its image is drawn in sharp pixels, as pixel art and palettes are.",
  follower: (slot: string): string => `Its ${slot} lines up with its colour, and an asset cannot hold that map.`,
  outOfStep: (slot: string): string =>
    `Its ${slot} has a different UV scale from its colour, and would no longer line up with the rows.`,
  tooFewBytes: (bytes: number): string =>
    `In the ${Math.round(bytes / 1000)} KB that its images take, an asset would look worse than they do.`,
};
