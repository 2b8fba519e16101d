import type { State } from "../../engine/state.ts";
import { stringWidth } from "../../base/text/cells.ts";
import type { Popup, Row, Styled } from "../../engine/decoration.ts";
import { listWidth } from "../../layout/popup_place.ts";
import { rowWidth } from "../../layout/wrap_row.ts";
import { clipEnd, clipStart } from "./clip.ts";
import type { Description, OpenPicker } from "./picker.ts";

/** What follows a label pushes it aside only down to this many cells. */
const NARROWEST_LABEL = 20;

export function pickerPopup(state: State, open: OpenPicker): Popup {
  const { picker, line, selected, results: { matches, problem } } = open;
  const preview = picker.preview && (open.preview ?? { rows: [] });
  const width = listWidth(state, { preview });
  const { source } = picker;
  const isFixed = Array.isArray(source) && !preview && !picker.browse;
  const row = (index: number): Row =>
    problem === undefined
      ? rowOf(picker.describe(matches[index].item), matches[index].marks, width)
      : [{ text: problem, role: "diagnostic.error" }];
  return {
    place: { kind: "large", rows: isFixed ? source.length : undefined },
    title: picker.title,
    prompt: picker.browse ? undefined : line,
    row,
    rowCount: problem === undefined ? matches.length : 1,
    wrap: problem !== undefined,
    selected: matches.length > 0 ? Math.min(selected, matches.length - 1) : undefined,
    footer: [picker.hint, picker.browse ? "" : count(open)].filter(Boolean).join("  "),
    preview,
  };
}

function count({ results, line }: OpenPicker): string {
  const { matches, matched = matches.length, total, partial, query } = results;
  const searching = partial || query !== line.text;
  return `${matched}${total === undefined ? "" : `/${total}`}${searching ? "…" : ""}`;
}

function rowOf(description: Description, marks: readonly number[], width: number): Row {
  const { label, role, before = [], after = [], aside = [] } = description;
  const free = width - rowWidth(before);
  const trailing = rowWidth(after) + (aside.length > 0 ? rowWidth(aside) + 1 : 0);
  const room = Math.max(free - trailing, Math.min(free, NARROWEST_LABEL));
  const { text, shift } = excerpt(label, marks[0] ?? 0, room);
  const row = [...before, ...marked(text, marks.map((mark) => mark - shift), role), ...after];
  if (aside.length === 0) return row;
  const gap = " ".repeat(Math.max(1, width - rowWidth(row) - rowWidth(aside)));
  return [...row, { text: gap }, ...aside];
}

/** What shows of a label, and how far its offsets move: a path's end, or other text's first mark. */
function excerpt(label: string, mark: number, width: number): { text: string; shift: number } {
  if (stringWidth(label) <= width) return { text: label, shift: 0 };
  const isPath = /^\S*\/[^:]*(?::\d+)*$/.test(label);
  const end = isPath ? label.length : mark;
  const head = label.slice(0, end);
  const kept = isPath || stringWidth(head) > width * 0.75
    ? clipStart(head, isPath ? width : width >> 2)
    : head;
  return { text: clipEnd(kept + label.slice(end), width), shift: head.length - kept.length };
}

export function marked(text: string, marks: readonly number[], plain: string | undefined): Row {
  const offsets = new Set(marks);
  const pieces: Styled[] = [];
  let start = 0;
  for (let end = 1; end <= text.length; end++) {
    const continues = /[\p{M}\udc00-\udfff]/u.test(text[end] ?? "");
    if (end < text.length && (continues || offsets.has(end) === offsets.has(start))) continue;
    const role = offsets.has(start) ? "ui.popup.match" : plain;
    pieces.push({ text: text.slice(start, end), role });
    start = end;
  }
  return pieces;
}
