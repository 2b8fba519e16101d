/** The tags of markup, read from the text alone. */
import type { Language } from "./entry.ts";
import { lazy } from "../../base/lazy.ts";

export interface Tag {
  /** From the name, or the slash before it, to the end of the name; and the end of the whole tag. */
  readonly from: number;
  readonly to: number;
  readonly end: number;
  readonly name: string;
  readonly part: "open" | "close";
}

export const VOID_ELEMENT = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

const { raw } = String;
/** JSX and templates have code among a tag's attributes, in which `>` ends nothing. */
const BRACED = raw`\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}`;
const TAG = lazy(() =>
  new RegExp(
    raw`<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|` +
      raw`<(/?)([\p{L}_][\p{L}\p{N}_.:-]*(?=[\s/>])|(?=>))(?:"[^"]*"|'[^']*'|${BRACED}|[^<>"'{])*>`,
    "gu",
  )
);

export function hasTags({ indent, hasTags }: Language): boolean {
  return indent?.layout === "markup" || hasTags === true;
}

/** Those that open or close an element, in order. */
export function findTags(text: string, language: Language): Tag[] {
  const isHtml = language.indent?.html === true;
  const tags: Tag[] = [];
  for (const { 0: whole, 1: slash, 2: name, index } of text.matchAll(TAG())) {
    if (name === undefined || whole.endsWith("/>") && !slash) continue;
    if (isHtml && VOID_ELEMENT.test(name.toLowerCase())) continue;
    // In `List<Item>` the brackets hold a type.
    const isType = !slash && language.hasTags && /\w/.test(text[index - 1] ?? "") &&
      !text.includes(`</${name}>`, index);
    if (isType) continue;
    const [from, end] = [index + 1, index + whole.length];
    tags.push({
      from,
      to: from + slash.length + name.length,
      end,
      name,
      part: slash ? "close" : "open",
    });
  }
  return tags;
}

/** The name of the innermost element that is open at the end of `text`. */
export function openElement(text: string, language: Language): string | undefined {
  const open: string[] = [];
  for (const { name, part } of findTags(text, language)) {
    if (part === "open") open.push(name);
    else if (open.includes(name)) open.length = open.lastIndexOf(name);
  }
  return open.at(-1);
}
