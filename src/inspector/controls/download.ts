/** Offers a file under a name made of `title`, which may be any text. */
export function download(content: BlobPart, title: string | undefined, ending: string): void {
  const stem = (title ?? "")
    .replace(/[^\p{L}\p{N}_]+/gu, "-")
    .slice(0, 64)
    .replace(/^-|-$/g, "");
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type: ending === ".png" ? "image/png" : "application/json" }));
  link.download = (stem || "noise") + ending;
  link.click();
  // Some browsers read the blob only after their "save as" dialog.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
