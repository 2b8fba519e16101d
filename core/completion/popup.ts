import type { State } from "../engine/state.ts";
import { stringWidth } from "../text/cells.ts";
import type { Popup, Row } from "../view/decoration.ts";
import { documentationRows } from "./documentation.ts";
import { fuzzyMatch } from "./fuzzy.ts";
import { currentMenu } from "./menu.ts";
import type { Candidate } from "./source.ts";

const widths = new WeakMap<readonly Candidate[], number>();

function labelWidth(matches: readonly Candidate[]): number {
  const width = widths.get(matches) ?? Math.max(...matches.map(({ label }) => stringWidth(label)));
  widths.set(matches, width);
  return width;
}

function candidateRow({ label, kind }: Candidate, typed: string, width: number): Row {
  const marked = new Set(fuzzyMatch(typed, label)?.positions);
  const letters = Array.from(label.matchAll(/[^]\p{M}*/gu), ({ 0: text, index }) => ({
    text,
    role: marked.has(index) ? "ui.popup.match" : undefined,
  }));
  if (kind === "") return letters;
  return [...letters, {
    text: " ".repeat(width - stringWidth(label) + 2) + kind,
    role: "ui.muted",
  }];
}

export function menuPopups(state: State): Popup[] {
  const menu = currentMenu.get(state);
  if (!menu || menu.matches.length === 0 || state.commandLine) return [];
  const { matches, choice, start, typed } = menu;
  const rows = documentationRows(state, choice?.documentation ?? []);
  return [{
    place: { kind: "text", offset: Math.min(start, state.window.cursor), prefer: "below" },
    row: (index) => candidateRow(matches[index], typed, labelWidth(matches)),
    rowCount: matches.length,
    selected: choice?.index,
    preview: rows.length > 0 ? { rows, wrap: true } : undefined,
  }];
}
