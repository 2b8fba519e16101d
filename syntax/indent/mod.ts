import type { Indents } from "../../core/engine/indenter.ts";
import { Rope } from "../../core/base/rope/rope.ts";
import { findLanguage } from "../../core/workbench/languages/table.ts";
import type { IndentQuestion } from "../../core/features/syntax/requests.ts";
import type { Grammars } from "../grammar.ts";
import { findInjections, type Injection } from "../injections.ts";
import { parse } from "../parse.ts";
import { CodeIndenter } from "./code.ts";
import { type Line, placeTokens, splitLines } from "./lines.ts";
import { outlineIndents } from "./outline.ts";
import { Tokenizer } from "./tokens.ts";

/** Parses the question's text from nothing, so the answer depends on that text alone. */
export async function indentLines(
  grammars: Grammars,
  question: IndentQuestion,
  deadline: number,
  base: number = 0,
): Promise<Indents> {
  const { text, first, last } = question;
  const rules = findLanguage(grammars.languages, question.language)?.indent;
  const lines = splitLines(text, question.tabstop);
  if (rules?.layout === "outline") return outlineIndents(lines, question);
  const grammar = rules && await grammars.load(question.language);
  const indents = new Array<number | undefined>(last - first + 1).fill(undefined);
  if (!rules || !grammar) return indents;

  // A script or style is recognised only with its end tag, which may be far off or not typed yet.
  const rope = Rope.from(rules.layout === "markup" ? `${text}</script></style>` : text);
  const tree = await parse(grammar, rope, { deadline });
  let injections: Injection[];
  try {
    const range = { from: lines[first].start, to: rope.lineEnd(last) };
    injections = findInjections(grammar, tree, rope, range);
    if (rules.layout !== "prose") {
      const code = new Tokenizer(grammar, tree, text, rules).tokens();
      placeTokens(lines, code.filter(({ from }) => !injections.some(holds(from))));
      new CodeIndenter(lines, rules, question, base).indents()
        .forEach((indent, index) => indents[index] = indent);
    }
  } finally {
    tree.delete();
  }

  for (const injection of injections) {
    const inner = questionWithin(question, lines, rope, injection);
    if (!inner) continue;
    const { top } = inner;
    const opener = indents[top - 1 - first] ?? lines[top - 1].indent;
    const innerBase = opener + (rules.layout === "prose" ? 0 : question.step);
    const found = await indentLines(grammars, inner.question, deadline, innerBase);
    const start = top + inner.question.first - first;
    found.forEach((indent, index) => indents[start + index] = indent);
  }
  return indents;
}

/** The part of a question that is about code in another language, and the line where that starts. */
function questionWithin(
  outer: IndentQuestion,
  lines: readonly Line[],
  rope: Rope,
  injection: Injection,
): { readonly question: IndentQuestion; readonly top: number } | undefined {
  const { language } = injection;
  const [top, bottom] = wholeLines(lines, rope, injection);
  const [first, last] = [Math.max(outer.first, top) - top, Math.min(outer.last, bottom) - top];
  if (top === 0 || first > last || language === outer.language) return undefined;
  const text = outer.text.slice(lines[top].start, rope.lineEnd(bottom) + 1);
  return { question: { ...outer, language, text, first, last }, top };
}

function holds(offset: number): (injection: Injection) => boolean {
  return ({ from, to }) => from <= offset && offset < to;
}

/** The first and last line on which there is nothing but the injection. */
function wholeLines(lines: readonly Line[], text: Rope, { from, to }: Injection): [number, number] {
  const top = Math.min(text.lineAt(from), lines.length - 1);
  const bottom = Math.min(text.lineAt(to), lines.length - 1);
  const before = lines[top].text.slice(0, from - lines[top].start);
  const after = lines[bottom].text.slice(to - lines[bottom].start);
  return [before.trim() === "" ? top : top + 1, after.trim() === "" ? bottom : bottom - 1];
}
