/** What the panels of variables, watches and the stack say. */
import { baseName } from "../../base/path.ts";
import { onOneLine } from "../../base/text/one_line.ts";
import type { Row } from "../../engine/decoration.ts";
import type { State } from "../../engine/state.ts";
import { type Item, session, type Stop } from "./session.ts";
import { type Node, scopeNodes, watchNodes } from "./tree.ts";

const LONGEST_VALUE = 1000;

export interface PanelRow {
  readonly row: Row;
  readonly node?: Node;
  readonly thread?: number;
  readonly frame?: number;
}

export function itemRow({ name, value, failed }: Item): Row {
  const shown = onOneLine(value.slice(0, LONGEST_VALUE));
  const role = failed
    ? "diagnostic.error"
    : /^["']/.test(shown)
    ? "string"
    : /^-?\d/.test(shown)
    ? "number"
    : undefined;
  const equals = name && shown ? [{ text: " = ", role: "ui.muted" }] : [];
  return [{ text: onOneLine(name), role: shown ? "property.key" : "ui.title" }, ...equals, {
    text: shown,
    role,
  }];
}

function nodeRow(node: Node): PanelRow {
  const mark = node.item.reference > 0 ? node.isOpen ? "▾ " : "▸ " : "  ";
  return {
    node,
    row: [{ text: "  ".repeat(node.depth) + mark, role: "ui.muted" }, ...itemRow(node.item)],
  };
}

function orNote(rows: readonly PanelRow[], text: string): readonly PanelRow[] {
  return rows.length > 0 ? rows : [{ row: [{ text, role: "ui.muted" }] }];
}

function frameRows({ frames, frame: chosen }: Stop): PanelRow[] {
  return frames.map(({ name, source, line }, frame) => ({
    frame,
    row: [
      { text: frame === chosen ? "→ " : "  ", role: "debug.arrow" },
      { text: onOneLine(`${name}`), role: "function" },
      {
        text: source?.path
          ? ` ${onOneLine(baseName(source.path.replaceAll("\\", "/")))}:${line}`
          : "",
        role: "ui.muted",
      },
    ],
  }));
}

/** The thread that is looked at comes first, with its frames. */
function stackRows(stop: Stop): PanelRow[] {
  const threadRow = (thread: number, name: string, mark: string): PanelRow => (
    {
      thread,
      row: [{ text: mark, role: "ui.muted" }, { text: onOneLine(`${name}`), role: "ui.title" }],
    }
  );
  const name = stop.threads.find(({ id }) => id === stop.thread)?.name ?? `Thread ${stop.thread}`;
  const others = stop.threads.filter(({ id }) => id !== stop.thread).map(({ id, name }) =>
    threadRow(id, name, "▸ ")
  );
  return [threadRow(stop.thread, name, "▾ "), ...frameRows(stop), ...others];
}

function stopOf(state: State): Stop | undefined {
  return session.get(state)?.stop;
}

/** By title, from the top of the column down. */
export const PANELS: Readonly<Record<string, (state: State) => readonly PanelRow[]>> = {
  Variables: (state) =>
    orNote(scopeNodes(state, stopOf(state)).map(nodeRow), stopOf(state) ? "" : "Running"),
  Watches: (state) =>
    orNote(watchNodes(state, stopOf(state)).map(nodeRow), ":debug watch adds one"),
  Stack: (state) => orNote(stopOf(state) ? stackRows(stopOf(state)!) : [], "Running"),
};
