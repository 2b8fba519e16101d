import { updateBuffer } from "../../engine/buffer/buffer.ts";
import { closeUndoStep, replaceText } from "../../engine/buffer/edit.ts";
import { ancestors, type History, reopenStep, revisionAt } from "../../engine/buffer/history.ts";
import type { Feature } from "../../engine/feature.ts";
import { counted, remark, tell } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import type { ExCall } from "../../engine/command.ts";
import { lastLine, offsetAt } from "../../base/text/lines.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { goalColumn } from "../../layout/goal.ts";
import { goToRevision } from "./time_travel.ts";
import { undoFunctions } from "./undo_functions.ts";

type Direction = 1 | -1;

const LIMITS = { [-1]: "Already at oldest change", [1]: "Already at newest change" };

/** "12 seconds ago" and the like. */
export function age(now: number, time: number): string {
  const seconds = Math.max(0, Math.round((now - time) / 1000));
  const [unit, size] = ([["day", 86400], ["hour", 3600], ["minute", 60]] as const)
    .find(([, size]) => seconds >= 2 * size) ?? ["second", 1];
  return `${counted(Math.floor(seconds / size), unit)} ago`;
}

/** Closes the undo step, and goes to the revision that `choose` picks. */
function travel(state: State, direction: Direction, choose: (history: History) => number): State {
  state = closeUndoStep(state);
  const { history } = state.buffer;
  const id = choose(history);
  if (id === history.current) {
    return remark(state, LIMITS[direction]);
  }
  const { parent, time } = revisionAt(history, id);
  const where = parent === undefined
    ? "The original text"
    : `After change ${id}, ${age(state.now, time)}`;
  return remark(goToRevision(state, id), where);
}

/** `u` and Ctrl-R: up or down the current branch. Running out of steps ends a macro. */
function alongBranch(state: State, direction: Direction, count: number): State {
  let left = count;
  const moved = travel(moveCursor(state, state.window.cursor), direction, (history) => {
    let { current } = history;
    for (; left > 0; left--) {
      const { parent, redo } = revisionAt(history, current);
      const next = direction < 0 ? parent : redo;
      if (next === undefined || !history.revisions.get(next)) break;
      current = next;
    }
    return current;
  });
  return left > 0 ? fail(moved) : moved;
}

/**
 * `g-` and `g+`: through the revisions in the order in which they were made. Unlike `u`, they leave
 * the column that `j` aims for.
 */
function inOrder(state: State, direction: Direction, count: number): State {
  const aiming = moveCursor(state, state.window.cursor, goalColumn(state));
  return travel(aiming, direction, ({ revisions, current }) => {
    const wanted = current + direction * count;
    if (revisions.get(wanted)) return wanted;
    const all = revisions.values();
    const found = direction < 0
      ? all.findLast(({ id }) => id < wanted)
      : all.find(({ id }) => id > wanted);
    return (found ?? all[direction < 0 ? 0 : all.length - 1]).id;
  });
}

function inTime(state: State, direction: Direction, milliseconds: number): State {
  return travel(state, direction, (history) => {
    const all = history.revisions.values();
    const index = all.findIndex(({ id }) => id === history.current);
    const moment = all[index === 0 ? Math.min(1, all.length - 1) : index].time +
      direction * milliseconds;
    return (all.findLast(({ time }) => time <= moment) ?? all[0]).id;
  });
}

/** Unsaved changes count as one write back (`:help :earlier`). */
function inWrites(state: State, direction: Direction, count: number): State {
  return travel(state, direction, ({ revisions, current }) => {
    const all = revisions.values();
    const saved = all.filter(({ write, id }) =>
      write !== undefined && direction * (id - current) > 0
    );
    const found = direction < 0 ? saved.at(-count) : saved.at(count - 1);
    return (found ?? all[direction < 0 ? 0 : all.length - 1]).id;
  });
}

const SECONDS: Readonly<Record<string, number>> = { s: 1, m: 60, h: 3600, d: 86400 };

function earlierOrLater(state: State, direction: Direction, { argument }: ExCall): State {
  const [, digits, unit] = /^(\d+)([smhdf]?)$/.exec(argument || "1") ?? [];
  if (digits === undefined) {
    throw new UserError(
      `Cannot read "${argument}": give steps (5), a time (10s, 5m, 2h, 1d) or writes (1f)`,
    );
  }
  const count = Number(digits);
  if (unit === "") return inOrder(state, direction, count);
  return unit === "f"
    ? inWrites(state, direction, count)
    : inTime(state, direction, count * SECONDS[unit] * 1000);
}

function undoTo(state: State, { count }: ExCall): State {
  if (count === undefined) return alongBranch(state, -1, 1);
  state = closeUndoStep(state);
  if (!state.buffer.history.revisions.get(count)) {
    throw new UserError(`There is no undo number ${count}`, 830);
  }
  return goToRevision(state, count);
}

function listBranches(state: State): State {
  const { history } = closeUndoStep(state).buffer;
  const all = history.revisions.values();
  const depth = (id: number): string => String([...ancestors(history, id)].length - 1).padStart(8);
  const parents = new Set(all.map(({ parent }) => parent));
  const tips = all.filter(({ id, parent }) => parent !== undefined && !parents.has(id));
  if (tips.length === 0) return remark(state, "Nothing to undo");
  const rows = tips.map(({ id, time, write }) =>
    `${String(id).padStart(6)}${depth(id)}  ${age(state.now, time).padEnd(16)}${write ?? ""}`
      .trimEnd()
  );
  return tell(state, ["number changes  when            saved", ...rows].join("\n"));
}

/** `:help U`. It is a change itself, which another `U` takes back. */
function undoLine(state: State): State {
  const { buffer: { text, lineUndo }, window: { cursor } } = state;
  if (!lineUndo || lineUndo.line > lastLine(text)) return fail(state);
  const { line, column } = lineUndo;
  const [start, end] = [text.lineStart(line), text.lineEnd(line)];
  const restored = replaceText(state, start, end, lineUndo.text.line(line));
  const back = { line, text, column: cursor >= start && cursor <= end ? cursor - start : column };
  const moved = moveCursor(restored, offsetAt(restored.buffer.text, { line, column }));
  return updateBuffer(moved, { lineUndo: back });
}

/** Opens the last step again, so that the next change is undone with it (`:help :undojoin`). */
function joinToLast(state: State): State {
  const { history } = state.buffer;
  if (history.open) return state;
  if (history.current !== history.newest) {
    throw new UserError("undojoin is not allowed after undo", 790);
  }
  return updateBuffer(state, { history: reopenStep(history) });
}

export const undo: Feature = {
  id: "undo",
  normal: {
    u: {
      help: "Undo",
      aliases: ["<Undo>"],
      run: (state, { count }) => alongBranch(state, -1, count),
    },
    "<C-r>": { help: "Redo", run: (state, { count }) => alongBranch(state, 1, count) },
    U: { help: "Undo the latest changes to one line", run: undoLine },
    "g-": {
      help: "Go to an older text state",
      run: (state, { count }) => inOrder(state, -1, count),
    },
    "g+": { help: "Go to a newer text state", run: (state, { count }) => inOrder(state, 1, count) },
  },
  // `:let &ul = &ul` is how scripts end an undo step.
  hooks: {
    OptionSet: (state, { name, before }) =>
      name === "undolevels" ? closeUndoStep(state, Number(before)) : state,
  },
  functions: undoFunctions,
  commands: {
    "u[ndo]": { help: "Undo, or go to the text after a numbered change", count: true, run: undoTo },
    "red[o]": { help: "Redo", run: (state) => alongBranch(state, 1, 1) },
    "ea[rlier]": {
      help: "Go back by steps, by time (10s, 5m, 2h, 1d) or by writes (1f)",
      argument: "text",
      run: (state, call) => earlierOrLater(state, -1, call),
    },
    "lat[er]": {
      help: "Go forward by steps, time or writes",
      argument: "text",
      run: (state, call) => earlierOrLater(state, 1, call),
    },
    "undoj[oin]": { help: "Make the next change part of the last undo step", run: joinToLast },
    "undol[ist]": { help: "List the tips of the undo tree", run: listBranches },
  },
};
