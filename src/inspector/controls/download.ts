/** Starts a browser download of `content`. The file name is a sanitized `title` followed by `ending`. */
export function download(content: BlobPart, title: string | undefined, ending: string): void {
  const stem = (title ?? "")
    .replace(/[^\p{L}\p{N}_]+/gu, "-")
    .slice(0, 64)
    .replace(/^-|-$/g, "");
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type: ending === ".png" ? "image/png" : "application/json" }));
  link.download = (stem || "noise") + ending;
  link.click();
  // Delay revoking the URL, since some browsers read the blob only after their "save as" dialog closes.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
