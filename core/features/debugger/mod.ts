/** A client of the Debug Adapter Protocol. */
import type { StatusItem } from "../../engine/decoration.ts";
import { onOpen } from "../../engine/events.ts";
import type { Feature } from "../../engine/feature.ts";
import type { Binding } from "../../engine/keys/entry.ts";
import type { State } from "../../engine/state.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { contentOfRegion } from "../../vim/operators/yank.ts";
import { colorRows } from "../../workbench/windows/styled_rows.ts";
import { ACTIONS, runAction } from "./actions.ts";
import { loadBreakpoints, placeBreakpoints, placed, storeMovedBreakpoints } from "./breakpoints.ts";
import { debugTables } from "./configurations.ts";
import { expressionAtCursor, showValue } from "./expressions.ts";
import { decorateSource } from "./marks.ts";
import type { PanelRow } from "./panel_rows.ts";
import { panelRows } from "./panels.ts";
import { requireStop, session } from "./session.ts";
import { chooseFrame, showThread, stoppedAt } from "./stops.ts";
import { setWatched, toggleNode } from "./values.ts";

function rowAtCursor(state: State): PanelRow | undefined {
  return panelRows.get(state.buffer)?.[cursorLine(state)];
}

function openRow(state: State): State {
  const { node, thread, frame } = rowAtCursor(state) ?? {};
  if (node) return toggleNode(state, node);
  if (frame !== undefined) return chooseFrame(state, frame);
  return thread === undefined
    ? state
    : showThread(state, thread, requireStop(state).threads, requireStop(state).reason);
}

function watchAtCursor(state: State): string | undefined {
  const node = rowAtCursor(state)?.node;
  return node?.depth === 0 && node.key.startsWith("watches") ? node.item.name : undefined;
}

function isStoppedInSource(state: State): boolean {
  return session.get(state)?.stop !== undefined && !state.buffer.driver;
}

function statusOf(state: State): StatusItem[] {
  const current = session.get(state);
  if (!current) return [];
  return [{
    side: "right",
    text: `debug: ${
      current.stop?.reason ?? (current.phase === "starting" ? "starting" : "running")
    }`,
    role: "ui.status.modified",
  }];
}

const actionKeys = Object.entries(ACTIONS).map(([name, { key, help }]): [string, Binding] => [
  `<Leader>x${key}`,
  { help, run: (state) => runAction(state, name, "", cursorLine(state)) },
]);

export const debugging: Feature = {
  id: "debugging",
  dependsOn: [session, panelRows, placed, stoppedAt],
  config: debugTables,
  normal: {
    ...Object.fromEntries(actionKeys),
    K: {
      help: "While debugging: show the value at the cursor",
      when: isStoppedInSource,
      run: (state) => showValue(state, expressionAtCursor(state)),
    },
    "<CR>": {
      help: "In a debugger's panel: unfold the value, or go to the frame",
      when: ({ buffer }) => panelRows.get(buffer) !== undefined,
      run: openRow,
    },
    x: {
      help: "On a watch: remove it",
      when: (state) => watchAtCursor(state) !== undefined,
      run: (state) => setWatched(state, watchAtCursor(state)!, false),
    },
  },
  visualOperators: {
    K: {
      help: "While debugging: show the value of the selection",
      when: isStoppedInSource,
      unrepeatable: true,
      apply: (state, region) =>
        showValue(state, contentOfRegion(state, region).text.toString().trim()),
    },
  },
  commands: {
    "deb[ug]": {
      help: `Debug: ${Object.keys(ACTIONS).join(", ")}`,
      range: "line",
      argument: "rest",
      complete: (_state, argument) => argument.includes(" ") ? [] : Object.keys(ACTIONS),
      run(state, { argument, last }): State {
        const [, name, rest] = /^(\S*)\s*(.*)$/s.exec(argument.trim())!;
        return runAction(state, name, rest, last);
      },
    },
  },
  decorate(state, view) {
    const rows = panelRows.get(view.buffer);
    return rows ? colorRows(view, rows.map(({ row }) => row)) : decorateSource(state, view);
  },
  status: (state, window) => window.id === state.window.id ? statusOf(state) : [],
  jobs: (state) => session.get(state) ? [{ name: session.get(state)!.name }] : [],
  hooks: {
    ...onOpen(placeBreakpoints),
    Starting: loadBreakpoints,
    BufWritePost: storeMovedBreakpoints,
  },
};
