/** `]]`, `]m` and their kin in languages whose definitions or headings have no braces to go by. */
import type { Feature } from "../../engine/feature.ts";
import { additions, type Motion } from "../../engine/keys/entry.ts";
import type { State } from "../../engine/state.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { firstNonBlank, lastLine, onCharacter } from "../../base/text/lines.ts";
import { languageOf } from "../../workbench/languages/language.ts";
import { fenceAbove, lineStart } from "./embedded.ts";

type Kind = "sections" | "methods";

/** The furthest of up to `count` lines beyond the cursor's that pass the test. */
function seek(
  text: Rope,
  from: number,
  count: number,
  step: 1 | -1,
  test: (line: number) => boolean,
): number | undefined {
  const last = lastLine(text);
  let found: number | undefined;
  for (let line = from + step; line >= 0 && line <= last && count > 0; line += step) {
    if (test(line)) [found, count] = [line, count - 1];
  }
  return found;
}

function startTest(state: State, kind: Kind): (line: number) => boolean {
  const { text } = state.buffer;
  const language = languageOf(state);
  const isFenced = (line: number): boolean =>
    language?.indent?.layout === "prose" && fenceAbove(text, line) !== undefined;
  return (line) => language?.[kind]?.test(lineStart(text, line)) === true && !isFenced(line);
}

function toStart(help: string, kind: Kind, step: 1 | -1): Motion {
  return {
    help,
    when: (state) => additions(state) && languageOf(state)?.[kind] !== undefined,
    span: "exclusive",
    jump: true,
    move({ state, text, from, count, operator }) {
      const line = seek(text, text.lineAt(from), count, step, startTest(state, kind));
      if (line !== undefined) return firstNonBlank(text, line);
      // An operator takes the last section up to the end.
      return operator && step > 0 ? { offset: text.length - 1, span: "inclusive" } : undefined;
    },
  };
}

/** A definition ends with the last text before the next, or before a statement at the margin. */
function toEnd(help: string, kind: Kind, step: 1 | -1): Motion {
  return {
    help,
    when(state) {
      const language = additions(state) ? languageOf(state) : undefined;
      return language?.[kind] !== undefined && language.indent?.layout === "offside";
    },
    span: "inclusive",
    jump: true,
    move({ state, text, from, count }) {
      const starts = startTest(state, kind);
      const isFilled = (line: number): boolean => /^\s*[^\s#@]/.test(lineStart(text, line));
      const ends = (line: number): boolean => {
        if (!isFilled(line) || !/^\s/.test(lineStart(text, line)) || starts(line)) return false;
        const next = seek(text, line, 1, 1, isFilled);
        return next === undefined || starts(next) || /^\w/.test(lineStart(text, next));
      };
      const here = text.lineAt(from);
      const isBeforeEnd = step > 0 && from < onCharacter(text, text.lineEnd(here));
      const line = seek(text, here - Number(isBeforeEnd), count, step, ends);
      return line === undefined ? undefined : onCharacter(text, text.lineEnd(line));
    },
  };
}

export const sectionMotions: Feature = {
  id: "sectionMotions",
  motions: {
    "]]": toStart("By the language: next definition or heading", "sections", 1),
    "[[": toStart("By the language: previous definition or heading", "sections", -1),
    "]m": toStart("By the language: next method", "methods", 1),
    "[m": toStart("By the language: previous method", "methods", -1),
    "][": toEnd("In Python: next end of a definition", "sections", 1),
    "[]": toEnd("In Python: previous end of a definition", "sections", -1),
    "]M": toEnd("In Python: next end of a method", "methods", 1),
    "[M": toEnd("In Python: previous end of a method", "methods", -1),
  },
};
