import type { State } from "../../engine/state.ts";
import { stringWidth } from "../../base/text/cells.ts";
import type { Popup, Row, Styled } from "../../engine/decoration.ts";
import { listWidth } from "../../layout/popup_place.ts";
import { rowWidth } from "../../layout/wrap_row.ts";
import { clipEnd, clipStart } from "./clip.ts";
import { type Description, identityOf, type OpenPicker } from "./picker.ts";
import { scrolledPreview } from "./scroll.ts";

/** What follows a label pushes it aside only down to this many cells. */
const NARROWEST_LABEL = 20;
const SHORTEST_PLACE = 12;

export function pickerPopup(state: State, open: OpenPicker): Popup {
  const { picker, line, selected, results: { matches, problem } } = open;
  const preview = picker.preview && scrolledPreview(state, open);
  const width = listWidth(state, { preview });
  const { source } = picker;
  const isFixed = Array.isArray(source) && !preview && !picker.browse;
  const row = (index: number): Row => {
    if (problem !== undefined) return [{ text: problem, role: "diagnostic.error" }];
    const { item, marks } = matches[index];
    if (open.marked.size === 0) return rowOf(picker.describe(item), marks, width);
    const text = open.marked.has(identityOf(picker, item)) ? "● " : "  ";
    return [{ text, role: "ui.accent" }, ...rowOf(picker.describe(item), marks, width - 2)];
  };
  return {
    place: { kind: "large", rows: isFixed ? source.length : undefined },
    title: picker.title,
    prompt: picker.browse ? undefined : line,
    row,
    rowCount: problem === undefined ? matches.length : 1,
    wrap: problem !== undefined,
    selected: matches.length > 0 ? Math.min(selected, matches.length - 1) : undefined,
    footer: footerOf(open, width - 2),
    preview,
  };
}

/** Where room is short, whole hints give way from the right, and the count stays. */
function footerOf(open: OpenPicker, width: number): string {
  const { picker: { hint, browse }, marked: { size } } = open;
  const counts = [size > 0 ? `${size} marked` : "", browse ? "" : count(open)].filter(Boolean);
  const hints = hint?.split("  ") ?? [];
  const joined = (): string => [...hints, ...counts].join("  ");
  while (hints.length > 0 && stringWidth(joined()) > width) hints.pop();
  return joined();
}

function count({ results, line }: OpenPicker): string {
  const { matches, matched = matches.length, total, partial, query } = results;
  const searching = partial || query !== line.text;
  return `${matched}${total === undefined ? "" : `/${total}`}${searching ? "…" : ""}`;
}

function rowOf(description: Description, marks: readonly number[], width: number): Row {
  const { label, role, isText, after = [], aside = [] } = description;
  const before = isText
    ? givingWay(description.before ?? [], width - spanOf(label, marks) - 2)
    : description.before ?? [];
  const free = width - rowWidth(before);
  const trailing = rowWidth(after) + (aside.length > 0 ? rowWidth(aside) + 1 : 0);
  const room = Math.max(free - trailing, Math.min(free, NARROWEST_LABEL));
  const { text, shift } = excerpt(label, marks, room, isText);
  const row = [...before, ...marked(text, marks.map((mark) => mark - shift), role), ...after];
  if (aside.length === 0) return row;
  const gap = " ".repeat(Math.max(1, width - rowWidth(row) - rowWidth(aside)));
  return [...row, { text: gap }, ...aside];
}

/** The cells from the first mark to the end of the last. */
function spanOf(label: string, marks: readonly number[]): number {
  return marks.length === 0
    ? 0
    : stringWidth(label.slice(Math.min(...marks), Math.max(...marks) + 1));
}

/** Shortens the last piece from its start, so that a long match has room. */
function givingWay(row: Row, width: number): Row {
  const excess = rowWidth(row) - width;
  const last = row.at(-1);
  if (!last || excess <= 0) return row;
  const room = Math.max(SHORTEST_PLACE, stringWidth(last.text) - excess);
  return row.with(-1, { ...last, text: clipStart(last.text, room) });
}

/** What shows of a label, and how far its offsets move: a path's end, or other text's marks. */
function excerpt(
  label: string,
  marks: readonly number[],
  width: number,
  isText: boolean | undefined,
): { text: string; shift: number } {
  if (stringWidth(label) <= width) return { text: label, shift: 0 };
  const isPath = !isText && /^\S*\/[^:]*(?::\d+)*$/.test(label);
  const end = isPath ? label.length : marks.length > 0 ? Math.min(...marks) : 0;
  const head = label.slice(0, end);
  // An ellipsis may follow the marks.
  const spare = width - spanOf(label, marks) - 1;
  const kept = isPath || stringWidth(head) > Math.min(spare, width * 0.75)
    ? clipStart(head, isPath ? width : Math.max(1, spare >> 1))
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
