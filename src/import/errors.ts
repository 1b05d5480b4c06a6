export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Wraps an error in a new error whose message names the file that failed to load. */
export function loadError(name: string, cause: unknown): Error {
  return new Error(`Cannot load ${name}: ${messageOf(cause)}`, { cause });
}

export function damaged(format: string, cause?: unknown): Error {
  return new Error(`the ${format} file is cut off or damaged`, { cause });
}

/**
 * An error in one map of a fit job. The error names the map rather than the file, because callers with different file
 * names may share a job.
 */
export class MapError extends Error {
  constructor(
    readonly map: string,
    cause: unknown,
  ) {
    super(messageOf(cause), { cause });
  }
}

/** The error for a valid file that this platform cannot read. */
export class Unsupported extends Error {}

/** The error for a valid file that uses `feature`, such as "JPEG compression". */
export function unsupported(format: string, feature: string, advice: string): Error {
  return new Unsupported(`the ${format} file uses ${feature}, which is not supported here: ${advice}`);
}

export function canvasBlockedError(): Error {
  return new Unsupported(
    "this browser hides the pixels of images from pages, as Firefox does with privacy.resistFingerprinting: " +
      "allow canvas data for this site, save the image as a PNG or JPEG in sRGB, or convert it with gabor import",
  );
}

export function foreign(format: string): Error {
  const target = format === "HDR" ? "EXR or PNG" : format === "HEIC" ? "JPEG or PNG" : "PNG";
  return new Unsupported(`it is a ${format} image, which this platform does not read: convert it to ${target}`);
}
