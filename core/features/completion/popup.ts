import type { State } from "../../engine/state.ts";
import { marked } from "../../workbench/picker/popup.ts";
import { stringWidth } from "../../base/text/cells.ts";
import type { Popup, Row } from "../../engine/decoration.ts";
import { documentationRows } from "./documentation.ts";
import { fuzzyMatch } from "../../base/fuzzy/identifiers.ts";
import { completes, currentMenu, type Menu } from "./menu.ts";
import { clipEnd } from "../../workbench/picker/clip.ts";
import type { Candidate } from "./source.ts";

const NOTE_WIDTH = 24;

/** The view measures many rows for each frame, while the matches change only between keys. */
const rowsOfMatches = new WeakMap<readonly Candidate[], readonly Row[]>();

function menuRows({ matches, typed }: Menu): readonly Row[] {
  const known = rowsOfMatches.get(matches);
  if (known) return known;
  const [labels, kinds, sources] = (["label", "kind", "source"] as const)
    .map((column) => Math.max(...matches.map((match) => stringWidth(match[column]))));
  const rows = matches.map(({ label, kind, source, note = "" }): Row => {
    const gap = " ".repeat(labels - stringWidth(label));
    const columns = [gap, kind.padEnd(kinds), source.padEnd(sources), clipEnd(note, NOTE_WIDTH)];
    const text = columns.join("  ").trimEnd();
    return [...marked(label, fuzzyMatch(typed, label)?.positions ?? [], undefined), {
      text,
      role: "ui.muted",
    }];
  });
  rowsOfMatches.set(matches, rows);
  return rows;
}

export function menuPopups(state: State): Popup[] {
  const menu = currentMenu.get(state);
  if (!menu || menu.matches.length === 0 || state.commandLine) return [];
  const { matches, choice, start } = menu;
  const documents = completes(state, "preview") || completes(state, "popup");
  const rows = documentationRows(state, (documents && choice?.documentation) || []);
  return [{
    place: { kind: "text", offset: Math.min(start, state.window.cursor), prefer: "below" },
    row: (index) => menuRows(menu)[index],
    rowCount: matches.length,
    selected: choice?.index,
    preview: rows.length > 0 ? { rows, wrap: true } : undefined,
  }];
}
