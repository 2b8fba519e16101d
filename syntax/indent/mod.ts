import type { Indents } from "../../core/engine/indenter.ts";
import { Rope } from "../../core/base/rope/rope.ts";
import { findLanguage } from "../../core/workbench/languages/table.ts";
import type { IndentQuestion, Range } from "../../core/features/syntax/requests.ts";
import type { IndentRules } from "../../core/workbench/languages/indent_rules.ts";
import type { Language } from "../../core/workbench/languages/entry.ts";
import type { Injection } from "../injections.ts";
import { CodeIndenter } from "./code.ts";
import { type Line, placeTokens, splitLines } from "./lines.ts";
import type { Survey } from "./survey.ts";
import { outlineIndents } from "./outline.ts";
import { Tokenizer } from "./tokens.ts";
import type { Walk } from "./walk.ts";

/** The languages, and the way to their grammars, which may lie in another thread. */
export interface Surveyor {
  readonly languages: readonly Language[];
  readonly survey: (language: string, text: string, range: Range) => Promise<Survey>;
}

export async function indentLines(
  surveyor: Surveyor,
  question: IndentQuestion,
  walk?: Walk,
  base: number = 0,
): Promise<Indents> {
  const { text, first, last, reason } = question;
  const indents = new Array<number | undefined>(last - first + 1).fill(undefined);
  const language = findLanguage(surveyor.languages, question.language);
  if (!language?.indent) return indents;
  const rules = rulesFor(language.indent, text);
  if (rules.keeps && reason === "reindent") return indents;
  const lines = splitLines(text, question.tabstop);
  if (rules.layout === "outline") return outlineIndents(lines, question);

  const { grammar } = language;
  const range = { from: lines[first].start, to: lines[last].start + lines[last].text.length };
  const { marks, injections } = await surveyor.survey(language.name, text, range);
  if (rules.layout !== "prose") {
    const code = new Tokenizer(text, marks, rules, grammar && language.lineComment).tokens();
    placeTokens(lines, code.filter(({ from }) => !injections.some(holds(from))));
    const indenter = new CodeIndenter(lines, rules, question, base);
    indenter.indents(first, last).forEach((indent, index) => indents[index] = indent);
    if (rules.layout === "code" || !grammar?.injections?.length) {
      walk?.remember(question, lines, indenter);
    }
  }

  const rope = injections.length > 0 ? Rope.from(text) : Rope.empty;
  for (const injection of injections) {
    const inner = questionWithin(question, lines, rope, injection);
    if (!inner) continue;
    const { top } = inner;
    const opener = indents[top - 1 - first] ?? lines[top - 1].indent;
    const innerBase = opener + (rules.layout === "prose" || rules.flatScripts ? 0 : question.step);
    const found = await indentLines(surveyor, inner.question, undefined, innerBase);
    const start = top + inner.question.first - first;
    found.forEach((indent, index) => indents[start + index] = indent);
  }
  return indents;
}

/** Settles whether `keeps` holds for this text. Its lines then hang in place of being joined. */
function rulesFor(rules: IndentRules, text: string): IndentRules {
  if (typeof rules.keeps !== "object") return rules;
  return rules.keeps.test(text)
    ? { ...rules, keeps: true, trailing: [], braceless: false }
    : { ...rules, keeps: undefined, hangs: undefined };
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
  const [top, bottom] = [from, to].map((offset) => text.lineAt(Math.min(offset, text.length - 1)));
  const before = lines[top].text.slice(0, from - lines[top].start);
  const after = lines[bottom].text.slice(to - lines[bottom].start);
  return [before.trim() === "" ? top : top + 1, after.trim() === "" ? bottom : bottom - 1];
}
