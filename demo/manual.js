// Turns the README, and every file that its links reach, into pages of the demo's site.
import { cp, mkdir, readFile, writeFile } from "node:fs/promises";
import { dirname, join, posix } from "node:path";
import { Marked } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";

/** Writes the manual into `folder`, with the same folder structure as the Markdown files have under `root`. */
export async function buildManual(root, folder) {
  const template = await readFile(join(root, "demo/manual.html"), "utf8");
  const paths = new Set(["README.md"]);
  for (const path of paths) {
    const target = join(folder, path);
    await mkdir(dirname(target), { recursive: true });
    if (!path.endsWith(".md")) {
      await cp(join(root, path), target, { recursive: true });
      continue;
    }
    const walkTokens = (token) => {
      if (!["link", "image"].includes(token.type) || /^(\w+:|#)/.test(token.href)) return;
      paths.add(posix.join(posix.dirname(path), token.href.split("#")[0]));
      token.href = token.href.replace(/\.md(?=#|$)/, ".html");
    };
    const content = new Marked(gfmHeadingId(), { walkTokens }).parse(await readFile(join(root, path), "utf8"));
    const title = /<h1[^>]*>(.*?)<\/h1>/.exec(content)[1].replace(/<.*?>/g, "");
    const parts = { content, title, site: "../".repeat(path.split("/").length) };
    await writeFile(
      target.replace(/\.md$/, ".html"),
      template.replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]),
    );
  }
}
