import { stemOf } from "../read-source.js";
import { FILLER, GENERIC_FOLDER, PREVIEW, type Word, WORDS } from "./vocabulary.js";

/** What a path says about its file. */
export interface FileName {
  path: string;
  folder: string;
  /** The material's name as it is written, without the map's word and the size. It may be empty. */
  base: string;
  /** Equal for the files of one material. */
  key: string;
  /** The word for its map, in lower case and without separators. */
  text?: string;
  word?: Word;
  /** The side that the name states, in pixels. */
  side?: number;
  isPreview: boolean;
}

interface Token {
  text: string;
  start: number;
  end: number;
}

/** A size, a number, a run of capitals, or a word. */
const TOKEN = /\d+[kK](?![a-z])|\d+[x×]\d+|\d+|\p{Lu}+(?!\p{Ll})|\p{Lu}?[^\p{Lu}\P{L}]+/gu;
const SIZE = /^(?:(\d\d?)k|(128|256|512|1024|2048|4096|8192|16384)(?:[x×]\d+)?)$/;
const MOST_WORDS = 4;

export function parseFileName(path: string): FileName {
  const stem = stemOf(path).normalize();
  const all = [...stem.matchAll(TOKEN)].map(({ 0: text, index }) => ({
    text: text.toLowerCase(),
    start: index,
    end: index + text.length,
  }));
  const [, thousands, pixels] = all.map(({ text }) => SIZE.exec(text)).findLast(Boolean) ?? [];
  const side = thousands ? 1024 * Number(thousands) : pixels ? Number(pixels) : undefined;
  const { from, to, text } = findWord(all, stem) ?? { from: all.length, to: all.length };
  // What follows a word at the end is a size, a variant or a tile's number.
  const rest =
    from > 0 ? all.slice(0, from) : all.slice(to).filter((token) => !/^\d\d?$/.test(token.text) || to < all.length - 1);
  const named = trimmed(rest, stem);
  const folder = path.slice(0, Math.max(0, path.lastIndexOf("/"), path.lastIndexOf("\\")));
  return {
    path,
    folder,
    base: named.length > 0 ? stem.slice(named[0].start, named.at(-1)!.end) : "",
    key: `${folder}/${named.flatMap((token) => (SIZE.test(token.text) ? [] : token.text)).join("")}`,
    text,
    word: WORDS.get(text ?? ""),
    side,
    isPreview: !text && (all.some((token) => PREVIEW.test(token.text)) || /(^|[/\\])(previews?|thumbs)$/i.test(folder)),
  };
}

/** The map's word: at the end, but for what says nothing; or a distinct one at the start. */
function findWord(tokens: Token[], stem: string): { from: number; to: number; text: string } | undefined {
  const joined = (from: number, to: number): string =>
    tokens
      .slice(from, to)
      .map(({ text }) => text)
      .join("");
  for (let to = tokens.length; to > 0; to--) {
    // Poliigon puts its workflow last, after the map and the size.
    const isWorkflow = /^(metalness|specular)$/.test(tokens[to - 1].text) && SIZE.test(tokens[to - 2]?.text ?? "");
    const inner = isWorkflow && findWord(tokens.slice(0, to - 1), stem);
    if (inner && inner.from > 0 && /^[^a-z]*$/.test(stem.slice(tokens[inner.from].start))) return inner;
    for (let from = Math.max(0, to - MOST_WORDS); from < to; from++)
      if (WORDS.has(joined(from, to)) && isOneWord(tokens, from, to, stem)) return { from, to, text: joined(from, to) };
    if (!saysNothing(tokens[to - 1])) break;
  }
  const to = [3, 2, 1].find((count) => count < tokens.length && WORDS.get(joined(0, count))?.kind.isDistinct);
  return to ? { from: 0, to, text: joined(0, to) } : undefined;
}

/** "metal_rough" is the roughness of a metal and "rough_ao" the occlusion of something rough, unless more stands before. */
function isOneWord(tokens: Token[], from: number, to: number, stem: string): boolean {
  const isSplit = /[^\p{L}]/u.test(stem.slice(tokens[from].start, tokens[to - 1].end));
  return !isSplit || !/^(metal|metallic|rough)$/.test(tokens[from].text) || (from > 0 && tokens[from].text === "rough");
}

function saysNothing({ text }: Token): boolean {
  return /^\d/.test(text) || FILLER.test(text);
}

/** Without Unreal's prefix, and without sizes and formats at the end. */
function trimmed(tokens: Token[], stem: string): Token[] {
  const kept = /^TX?_/i.test(stem) && tokens.length > 1 ? tokens.slice(1) : [...tokens];
  while (kept.length > 0 && (SIZE.test(kept.at(-1)!.text) || FILLER.test(kept.at(-1)!.text))) kept.pop();
  return kept;
}

/** The material's own name, or else that of the nearest folder or ZIP that has one. */
export function materialName({ base, folder }: FileName): string {
  const named = folder.split(/[/\\]/).findLast((part) => !GENERIC_FOLDER.test(part) && !part.endsWith(":"));
  if (base || !named) return base || "material";
  const stem = named.replace(/(\.(zip|blend|gltf|fbx|usd\w?))+$/i, "");
  return stem.replace(/(?<=.)[-_ .]\d\d?k([-_ .](jpe?g|png|exr))?$/i, "") || "material";
}
