import type { Popup, Row, Styled } from "../view/decoration.ts";
import type { Description, OpenPicker } from "./picker.ts";

export function pickerPopup(open: OpenPicker): Popup {
  const { picker, line, selected, results: { matches, problem }, preview } = open;
  const row = (index: number): Row =>
    problem === undefined
      ? markedRow(picker.describe(matches[index].item), matches[index].marks)
      : [{ text: problem, role: "diagnostic.error" }];
  return {
    place: { kind: "large" },
    title: picker.title,
    prompt: picker.browse ? undefined : line,
    row,
    rowCount: problem === undefined ? matches.length : 1,
    wrap: problem !== undefined,
    selected: matches.length > 0 ? Math.min(selected, matches.length - 1) : undefined,
    footer: [picker.hint, picker.browse ? "" : count(open)].filter(Boolean).join("  "),
    preview: picker.preview && (preview ?? { rows: [] }),
  };
}

function count({ results, line }: OpenPicker): string {
  const { matches, matched = matches.length, total, partial, query } = results;
  const searching = partial || query !== line.text;
  return `${matched}${total === undefined ? "" : `/${total}`}${searching ? "…" : ""}`;
}

function markedRow(description: Description, marks: readonly number[]): Row {
  const { label, role, before = [], after = [] } = description;
  const marked = new Set(marks);
  const pieces: Styled[] = [];
  let start = 0;
  for (let end = 1; end <= label.length; end++) {
    const joined = /[\p{M}\udc00-\udfff]/u.test(label[end] ?? "");
    if (end < label.length && (joined || marked.has(end) === marked.has(start))) continue;
    pieces.push({
      text: label.slice(start, end),
      role: marked.has(start) ? "ui.popup.match" : role,
    });
    start = end;
  }
  return [...before, ...pieces, ...after];
}
