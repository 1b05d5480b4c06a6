import type { SetReport } from "./group.js";

/** Formats a `SetReport` as lines of text, with file names stripped of their folders. */
export function describeSet({ name, maps, skipped }: SetReport): string[] {
  const short = (path: string): string => path.replace(/^.*[/\\]/s, "");
  const isUsed = (file: string): boolean => Object.values(maps).includes(file);
  return [
    ...Object.entries(maps).map(([map, path]) => `${name}: ${map} from ${short(path)}`),
    ...skipped.map(
      ({ file, reason }) => `${name}: left out ${isUsed(file) ? "a part of " : ""}${short(file)}: ${reason}`,
    ),
  ];
}
