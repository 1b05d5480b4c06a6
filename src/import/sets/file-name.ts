// Splits a file name into the material's name and the map word, such as "albedo" or "nrm".
import { stemOf } from "../read-source.js";
import { FILLER, GENERIC_FOLDER, GENERIC_NAME, PREVIEW, TRAILER, type Word, WORDS } from "./vocabulary.js";

/**
 * One way to parse an image's path into a material name, a word that names the map (such as "albedo"), a variant and a
 * size.
 */
export interface Interpretation {
  path: string;
  folder: string;
  /**
   * The material's name as written in the file name, without the size and the word that names the map. The name may be
   * empty.
   */
  base: string;
  /** The grouping key (folder and normalized material name), which is equal for all files of one material. */
  key: string;
  /** The word in the file name that names the map, in lower case and without separators. */
  text?: string;
  word?: Word;
  /** The label that distinguishes files for the same map: "2" for `col_02`, "a" for `diffA`, "red" for `color_red`. */
  variant?: string;
  /** The image's side length in pixels, as stated in the file name. */
  side?: number;
  isPreview: boolean;
}

/**
 * The likeliest interpretation of a path on its own, plus alternatives that neighbouring files may show to be right.
 */
export interface FileName extends Interpretation {
  alternatives: Interpretation[];
}

interface Token {
  text: string;
  start: number;
  end: number;
}

/** The range of tokens in a file name that spells a map's name, such as "base color". `to` is exclusive. */
interface Span {
  from: number;
  to: number;
}

/** Matches one token of a file name: a size, a number, a run of capitals, or a word. */
const TOKEN = /\d+[kK](?![a-z])|\d+[x×]\d+|\d+|\p{Lu}+(?!\p{Ll})|\p{Lu}?[^\p{Lu}\P{L}]+/gu;
const SIZE = /^(?:(\d\d?)k|(128|256|512|1024|2048|4096|8192|16384)(?:[x×]\d+)?)$/;
const MAX_TOKENS_IN_WORD = 5;
const MAX_TOKENS_IN_VARIANT = 2;

export function parseFileName(path: string): FileName {
  const stem = stemOf(path).normalize();
  const tokens = [...stem.matchAll(TOKEN)].map(({ 0: text, index }) => ({
    text: text.toLowerCase(),
    start: index,
    end: index + text.length,
  }));
  const [, thousands, pixels] = tokens.map(({ text }) => SIZE.exec(text)).findLast(Boolean) ?? [];
  const side = thousands ? 1024 * Number(thousands) : pixels ? Number(pixels) : undefined;
  const folder = path.slice(0, Math.max(0, path.lastIndexOf("/"), path.lastIndexOf("\\")));
  const isPreview = tokens.some(({ text }) => PREVIEW.test(text)) || /(^|[/\\])(previews?|thumbs)$/i.test(folder);

  const interpret = (nameTokens: Token[], span?: Span, tail: Token[] = []): Interpretation => {
    const named = trimmed(nameTokens, stem);
    const text = span && joined(tokens, span);
    return {
      path,
      folder,
      base: named.length > 0 ? stem.slice(named[0].start, named.at(-1)!.end) : "",
      key: `${folder}/${named.flatMap((token) => (SIZE.test(token.text) ? [] : token.text)).join("")}`,
      text,
      word: WORDS.get(text ?? ""),
      variant: variantIn(tail),
      side,
      isPreview: isPreview && !text,
    };
  };
  const afterName = (span: Span): Interpretation => interpret(tokens.slice(0, span.from), span, tokens.slice(span.to));
  const [likeliest, ...alternatives] = [
    ...wordsAtEnd(tokens, stem).map(afterName),
    ...wordsAtStart(tokens).map((span) => interpret(tokens.slice(span.to), span)),
    interpret(tokens),
    ...wordsBeforeLabel(tokens).map(afterName),
  ];
  return { ...likeliest, alternatives };
}

function joined(tokens: Token[], { from, to }: Span): string {
  return tokens
    .slice(from, to)
    .map(({ text }) => text)
    .join("");
}

/** Finds the words that name a map (such as "albedo") and end just before token index `to`, longest first. */
function wordsEndingAt(tokens: Token[], to: number): Span[] {
  const first = Math.max(0, to - MAX_TOKENS_IN_WORD);
  const spans = Array.from({ length: Math.max(0, to - first) }, (_, index) => ({ from: first + index, to }));
  return spans.filter((span) => WORDS.has(joined(tokens, span)));
}

/**
 * Finds the words that name a map (such as "albedo") at the end of a file name, likeliest first. Only sizes, numbers
 * and filler such as "tex" may follow such a word.
 */
function wordsAtEnd(tokens: Token[], stem: string): Span[] {
  const spans: Span[] = [];
  for (let to = tokens.length; to > 0; to--) {
    // Poliigon's names end with the PBR workflow, after the map and the size, all in capitals: Tiles_COL_2K_METALNESS.
    const isWorkflow = /^(metalness|specular)$/.test(tokens[to - 1].text) && SIZE.test(tokens[to - 2]?.text ?? "");
    const inner = isWorkflow ? wordsAtEnd(tokens.slice(0, to - 1), stem) : [];
    if (inner[0]?.from > 0 && /^[^a-z]*$/.test(stem.slice(tokens[inner[0].from].start))) return inner;
    spans.push(...wordsEndingAt(tokens, to));
    if (!isFiller(tokens[to - 1])) break;
  }
  // "blue_metal_rough" is more often the roughness of a blue metal than a packed metalness and roughness map of a
  // material named "blue".
  const startsInName = ({ from, to }: Span): number =>
    Number(/^(metal|metallic|rough)\P{L}/iu.test(stem.slice(tokens[from].start, tokens[to - 1].end)));
  return spans.sort((a, b) => startsInName(a) - startsInName(b));
}

/**
 * Finds the words that name a map at the start of a file name, as in "albedo_moss". Only words unlikely in a photo's
 * name count.
 */
function wordsAtStart(tokens: Token[]): Span[] {
  const spans = [3, 2, 1].map((to) => ({ from: 0, to }));
  return spans.filter((span) => span.to < tokens.length && WORDS.get(joined(tokens, span))?.kind.isDistinct);
}

/**
 * Finds the words that name a map and are followed by a variant label. The label is a single letter or, after a word
 * that names a colour map, any text, as in "col_dark_red".
 */
function wordsBeforeLabel(tokens: Token[]): Span[] {
  return tokens.flatMap((_, to) => {
    const label = tokens.slice(to).filter((token) => !isFiller(token));
    const namesOtherFile = label.some(({ text }) => PREVIEW.test(text) || (text.length > 1 && WORDS.has(text)));
    if (label.length === 0 || label.length > MAX_TOKENS_IN_VARIANT || namesOtherFile) return [];
    const isLetter = label.length === 1 && label[0].text.length === 1;
    return wordsEndingAt(tokens, to).filter((span) => {
      const text = joined(tokens, span);
      return text.length > 2 && text !== "base" && (isLetter || WORDS.get(text)!.kind.maps.albedo);
    });
  });
}

/**
 * Extracts the variant label from the tokens after the word that names the map (the "red" of "color_red"), ignoring
 * sizes, UDIM tiles, bit depths and LODs.
 */
function variantIn(tail: Token[]): string | undefined {
  const parts = tail.flatMap((token, index) => {
    if (!isFiller(token)) return WORDS.has(token.text) && token.text.length > 1 ? [] : token.text;
    const isMeasure =
      /^(bits?|px)$/.test(tail[index + 1]?.text ?? "") || /^(lod|ue)$/.test(tail[index - 1]?.text ?? "");
    return /^0*\d\d?$/.test(token.text) && !isMeasure ? String(Number(token.text)) : [];
  });
  return parts.join("_") || undefined;
}

function isFiller({ text }: Token): boolean {
  return /^\d/.test(text) || FILLER.test(text) || TRAILER.test(text);
}

/** Removes Unreal's "T_" or "TX_" prefix from a name's tokens, and any trailing sizes and format words. */
function trimmed(tokens: Token[], stem: string): Token[] {
  const kept = /^TX?_/i.test(stem) && tokens.length > 1 ? tokens.slice(1) : [...tokens];
  while (kept.length > 0 && (SIZE.test(kept.at(-1)!.text) || FILLER.test(kept.at(-1)!.text))) kept.pop();
  return kept;
}

/** Whether a file name lacks a material name, as "albedo_2k.png" does. */
export function isGeneric({ base }: Interpretation): boolean {
  return GENERIC_NAME.test(base);
}

/**
 * Returns the material's name from the file name or, failing that, from the nearest folder or ZIP with a useful name.
 */
export function materialName(name: Interpretation): string {
  const named = name.folder.split(/[/\\]/).findLast((part) => !GENERIC_FOLDER.test(part) && !part.endsWith(":"));
  if (!isGeneric(name) || !named) return name.base || "material";
  const stem = named.replace(/(\.(zip|blend|gltf|fbx|usd\w?))+$/i, "");
  return stem.replace(/(?<=.)[-_ .]\d\d?k([-_ .](jpe?g|png|exr))?$/i, "") || "material";
}
