import type { Feature } from "../../engine/feature.ts";
import type { IndentReason, Indents } from "../../engine/indenter.ts";
import { replaceAll, replaceText } from "../../engine/buffer/edit.ts";
import { insertionStart } from "../../engine/insert_mode.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { indentWidth, reindent, shiftWidth } from "../../base/text/indent.ts";
import { endOfLine, skipBlanks, skipBlanksBack, startOfLine } from "../../base/text/lines.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { commentPrefix, inBlockComment } from "./comment_prefix.ts";
import { completeEndTag } from "./end_tags.ts";
import { dropDoubledMarker, dropEmptyItem } from "./lists.ts";
import { indentContext, sharedContext } from "./indent_context.ts";
import type { IndentRules } from "../../workbench/languages/indent_rules.ts";
import { findKeywords } from "../../workbench/languages/keywords.ts";
import { languageOf } from "../../workbench/languages/language.ts";
import { LANGUAGES } from "../../workbench/languages/table.ts";
import { findIndents } from "./requests.ts";

/** No closer or tag that matters here is longer. */
const NEARBY = 200;
/** The parameters that follow a brace in Kotlin, Scala, Swift and Ruby. */
const CLOSURE_HEAD = /\{[^{}\n]*(?:[-=]>|\||\sin)$/;

/** The rules that embedded code may have, and the most that is typed before they move a line. */
const ALL_RULES = [...new Set(LANGUAGES.flatMap(({ indent }) => indent ?? []))];
const LONGEST_CLOSER = 12;

function hasSmartIndent(state: State, reason?: IndentReason): boolean {
  const { smartindent, cindent, lisp } = state.buffer.options;
  const isAsked = reason === "reindent" && state.options.detect && !cindent && !lisp;
  return (smartindent || isAsked) && languageOf(state)?.indent !== undefined;
}

function askIndents(
  state: State,
  first: number,
  last: number,
  reason: IndentReason,
  next: (state: State, widths: Indents) => State,
): State {
  const unchanged = (state: State): State => next(state, Array.from({ length: last - first + 1 }));
  const { text, options } = state.buffer;
  const language = languageOf(state);
  const context = language?.indent &&
    (reason === "reindent" && first === last && sharedContext(text, first, language.indent) ||
      indentContext(text, first, last, language.indent));
  if (language?.indent && !context && reason === "reindent") {
    return fail(state, "These lines are too long or too many to reindent. Nothing was changed.");
  }
  if (!language || !context) return unchanged(state);
  const top = text.lineAt(context.from);
  const question = {
    language: language.name,
    text: text.sliceString(context.from, context.to),
    first: first - top,
    last: last - top,
    reason,
    step: shiftWidth(options),
    tabstop: options.tabstop,
  };
  return ask(state, findIndents, question, next, unchanged);
}

/** Whether `offset` lies between an opener and its closer, with at most blanks between. */
function splitsPair(state: State, offset: number): boolean {
  const { text } = state.buffer;
  const [end, start] = [skipBlanksBack(text, offset), skipBlanks(text, offset)];
  const before = text.sliceString(Math.max(0, end - NEARBY), end);
  const after = text.sliceString(start, Math.min(start + NEARBY, endOfLine(text, start)));
  if (["()", "[]", "{}"].includes(before.slice(-1) + after.charAt(0))) return true;
  if (after.startsWith("}") && CLOSURE_HEAD.test(before)) return true;
  return after.startsWith("</") && before.endsWith(">") && !/(?:\/|<\/[^<]*)>$/.test(before);
}

function afterTyping(state: State): State {
  const language = languageOf(state);
  if (!language?.indent) return state;
  state = language.hasLists ? dropDoubledMarker(state) : completeEndTag(state, language);
  const { buffer: { text }, window: { cursor } } = state;
  const typed = typedOnLine(text, cursor);
  const line = cursorLine(state);
  if (typed === "* /" && inBlockComment(text, line)) {
    return replaceText(state, cursor - 2, cursor - 1, "");
  }
  const isFirstKey = insertionStart(state) === cursor - 1;
  const embeds = language.grammar?.injections && language.indent.layout !== "code";
  const candidates = embeds && typed.length <= LONGEST_CLOSER ? ALL_RULES : [language.indent];
  if (!candidates.some((rules) => changesIndent(rules, typed, isFirstKey))) return state;
  return askIndents(state, line, line, "typed", (state, [width]) => {
    const { text, options } = state.buffer;
    if (width === undefined || width === indentWidth(text, line, options.tabstop)) return state;
    return replaceAll(state, [reindent(text, line, width, options)]);
  });
}

function typedOnLine(text: Rope, cursor: number): string {
  const start = skipBlanks(text, startOfLine(text, cursor));
  return start < cursor && cursor - start <= NEARBY ? text.sliceString(start, cursor) : "";
}

/** Whether a line that starts with `typed` may belong elsewhere than it did one key ago. */
function changesIndent(rules: IndentRules, typed: string, isFirstKey: boolean): boolean {
  if (rules.layout === "prose") return false;
  if (/^(?:[)\]}>{]|\/>|<\/[\w.:-]*>)$/.test(typed)) return true;
  if (rules.layout === "outline") return typed === "- ";
  if (rules.directives && typed === "#") return true;
  // In C++ the first colon of `std::` would send the line to the margin and back.
  const label = /^(\w+):.?$/.exec(typed)?.[1];
  if (label && (rules.sections?.includes(label) ?? rules.labels === "margin")) return true;
  if (rules.caseLevels !== undefined && /^(?:case |default:)$/.test(typed)) return true;
  if (/[ :]$/.test(typed) && Object.hasOwn(rules.clauses ?? {}, typed.slice(0, -1))) return true;
  if (rules.cases === "arrows" && typed.endsWith(" ->")) return true;
  // One key more may turn `end` into `endless`, or `*p` into `* p`. A line that was there stays.
  return (isFirstKey ? [typed] : [typed, typed.slice(0, -1)]).some((word) =>
    rules.words?.[word]?.closes !== undefined || rules.leading?.includes(word) ||
    rules.bounds === word || rules.attached?.test(word) || (rules.braceless && word === "else") ||
    isCloser(rules, word)
  );
}

function isCloser(rules: IndentRules, word: string): boolean {
  const keyword = rules.words ? undefined : findKeywords(word, rules).at(0);
  return keyword?.from === 0 && keyword.to === word.length && keyword.part !== "open";
}

export const smartIndent: Feature = {
  id: "smartIndent",
  indenter: {
    applies: hasSmartIndent,
    askIndents,
    splitsPair,
    afterTyping,
    beforeEnter: dropEmptyItem,
    commentPrefix,
  },
};
