import { checkModifiable, replaceAll } from "../../engine/buffer/edit.ts";
import type { Replacement } from "../../base/change/change_set.ts";
import type { Feature } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import { additions, type Region } from "../../engine/keys/entry.ts";
import type { Rope } from "../../base/rope/rope.ts";
import {
  offsetAt,
  onCharacter,
  positionAt,
  skipBlanks,
  skipBlanksBack,
} from "../../base/text/lines.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { languageOf } from "../../workbench/languages/language.ts";
import { commentForm } from "../../workbench/languages/table.ts";
import { askTree } from "./tree.ts";

/** A line that is not blank: where it starts, and the ends of its text without white space. */
interface Line {
  readonly start: number;
  readonly from: number;
  readonly to: number;
}

/** What goes before and after the text, as in "<!-- " and " -->". */
type Form = readonly [left: string, right: string];

function filledLines(text: Rope, { firstLine, lastLine }: Region): Line[] {
  const lines: Line[] = [];
  for (let line = firstLine; line <= lastLine; line++) {
    const start = text.lineStart(line);
    const [from, end] = [skipBlanks(text, start), text.lineEnd(line)];
    if (from < end) lines.push({ start, from, to: skipBlanksBack(text, end) });
  }
  return lines;
}

function holds(text: Rope, offset: number, wanted: string): boolean {
  const end = offset + wanted.length;
  return offset >= 0 && end <= text.length && text.sliceString(offset, end) === wanted;
}

function isComment(text: Rope, { from, to }: Line, form: Form): boolean {
  const [left, right] = form.map((part) => part.trim());
  return to - from >= left.length + right.length && holds(text, from, left) &&
    holds(text, to - right.length, right);
}

function uncomment(text: Rope, { from, to }: Line, [left, right]: Form): Replacement[] {
  const opener = holds(text, from, left) ? left : left.trim();
  const closer = holds(text, to - right.length, right) ? right : right.trim();
  const removed = [{ from, to: from + opener.length, insert: "" }];
  const tail = Math.max(from + opener.length, to - closer.length);
  return tail < to ? [...removed, { from: tail, to, insert: "" }] : removed;
}

/** Comments all the lines at the least indent among them, unless all are comments already. */
function toggled(text: Rope, lines: readonly Line[], form: Form): Replacement[] {
  if (lines.every((line) => isComment(text, line, form))) {
    return lines.flatMap((line) => uncomment(text, line, form));
  }
  const indent = lines.reduce((least, { start, from }) => Math.min(least, from - start), Infinity);
  const adding = (at: number, insert: string): Replacement[] =>
    insert === "" ? [] : [{ from: at, to: at, insert }];
  const [left, right] = form;
  return lines.flatMap(({ start, to }) => [...adding(start + indent, left), ...adding(to, right)]);
}

function toggle(state: State, region: Region, lines: readonly Line[], template: string): State {
  const { text } = state.buffer;
  const split = template.indexOf("%s");
  if (split < 0) {
    return fail(
      state,
      "No comment is known for this buffer; set one as in :set commentstring=#\\ %s",
    );
  }
  const form = [template.slice(0, split), template.slice(split + 2)] as const;
  const stays = text.lineAt(region.origin) === region.firstLine && !region.visual;
  const position = positionAt(text, stays ? region.origin : region.start);
  const changed = replaceAll(state, toggled(text, lines, form));
  const after = changed.buffer.text;
  return moveCursor(changed, onCharacter(after, offsetAt(after, position)));
}

function toggleComments(state: State, region: Region): State {
  checkModifiable(state);
  const { text, options: { commentstring } } = state.buffer;
  const lines = filledLines(text, region);
  if (lines.length === 0) return state;
  const language = languageOf(state);
  const own = commentstring || (language ? commentForm(language) : "");
  const mixes = language?.grammar?.injections?.length || language?.hasTags;
  if (commentstring !== "" || !mixes) return toggle(state, region, lines, own);
  const { from } = lines[0];
  return askTree(
    state,
    "comment",
    { from, to: from + 1 },
    (state, found) => toggle(state, region, lines, found || own),
  );
}

export const commentToggle: Feature = {
  id: "commentToggle",
  operators: {
    gc: { help: "Comment lines out, or back in", when: additions, apply: toggleComments },
  },
};
