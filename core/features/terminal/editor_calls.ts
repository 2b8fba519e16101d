/** Files that a terminal's program has given to $EDITOR. It waits until their windows are closed. */
import { resolvePath } from "../../base/path.ts";
import { bufferName, isModified } from "../../engine/buffer/buffer.ts";
import { bufferWithPath, changeBuffer, findBuffer } from "../../engine/buffer/buffer_list.ts";
import { stateField } from "../../engine/field.ts";
import { remark, tell } from "../../engine/message.ts";
import { request } from "../../engine/request.ts";
import { NORMAL, type State, type Transition } from "../../engine/state.ts";
import { attempt, forEach, sequence } from "../../engine/tasks.ts";
import { allWindows, visibleWindows } from "../../engine/window/window.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import { openFile } from "../../workbench/files/open.ts";
import { onAbort } from "../../workbench/files/quit.ts";
import { reload } from "../../workbench/files/reload.ts";
import { deleteBuffer } from "../../workbench/windows/delete.ts";
import { splitFor } from "../../workbench/windows/split_for.ts";
import { releaseEditor, type TerminalNews } from "./requests.ts";

interface Edited {
  readonly id: number;
  /** It was opened for this call, and goes with it. */
  readonly isNew: boolean;
}

interface EditorCall {
  readonly ticket: string;
  readonly terminal: number;
  readonly buffers: readonly Edited[];
}

const calls = stateField<readonly EditorCall[]>([]);

/** The arguments are file names, of which `+N` gives the next one's line. */
export function openForEditor(
  state: State,
  terminal: number,
  { ticket, cwd, args }: Extract<TerminalNews, { kind: "edit" }>,
): State {
  const files = args.flatMap((name, index) => {
    if (/^[-+]/.test(name) && !args.slice(0, index).includes("--")) return [];
    const line = /^\+(\d+)$/.exec(args[index - 1] ?? "")?.[1];
    const position = line ? { line: Math.max(0, Number(line) - 1), column: 0 } : undefined;
    return [{ path: resolvePath(state.world, name, cwd), position }];
  });
  const openOne = (state: State, { path, position }: (typeof files)[number]): State => {
    const known = bufferWithPath(state, path);
    return sequence(
      state,
      (state) => splitFor(state, {}, (state) => openFile(state, path, position)),
      (state) => known && !isModified(known) ? reload(state, false, {}) : state,
      (state) => onAbort.set(state, (state) => finish(state, ticket, 1)),
      (state) => note(state, { id: state.buffer.id, isNew: !known }),
    );
  };
  const note = (state: State, edited: Edited): State =>
    calls.update(state, (all) => {
      const buffers = [...all.find((call) => call.ticket === ticket)?.buffers ?? [], edited];
      return [...all.filter((call) => call.ticket !== ticket), { ticket, terminal, buffers }];
    });
  return attempt(
    { ...state, mode: NORMAL },
    (state) => forEach(state, files, openOne),
    (state, failure) =>
      failure || files.length === 0
        ? finish(state, ticket, 1)
        : remark(state, "The terminal waits until this window is closed; :cq makes it give up"),
  );
}

function finish(state: State, ticket: string, status: number): State {
  const call = calls.get(state).find((call) => call.ticket === ticket);
  state = request(
    calls.update(state, (all) => all.filter((other) => other !== call)),
    releaseEditor,
    { ticket, status },
  );
  if (!call) return state;
  const drop = (state: State, { id, isNew }: Edited): State => {
    const released = changeBuffer(state, id, (buffer) => onAbort.setIn(buffer, undefined));
    return isNew ? deleteBuffer(released, id, true) : released;
  };
  const goBack: Transition = (state) => {
    const window = visibleWindows(state).find(({ buffer }) => buffer === call.terminal);
    return window ? focusWindow(state, window.id) : state;
  };
  return sequence(state, (state) => forEach(state, call.buffers, drop), goBack);
}

/** Between commands: answers each call whose files are all out of sight and saved. */
export function finishEditorCalls(state: State): State {
  if (calls.get(state).length === 0 || state.tasks) return state;
  const shown = allWindows(state).map(({ buffer }) => buffer);
  const isDone = ({ id }: Edited): boolean => {
    const buffer = findBuffer(state, id);
    return !buffer || (!shown.includes(id) && !isModified(buffer));
  };
  const done = calls.get(state).find(({ buffers }) => buffers.every(isDone));
  return done ? finish(state, done.ticket, 0) : state;
}

/** For a buffer that leaves its last window. */
export function warnOfWaitingProgram(state: State): State {
  const { buffer } = state;
  const isAwaited = calls.get(state).some(({ buffers }) =>
    buffers.some(({ id }) => id === buffer.id)
  );
  if (!isAwaited || !isModified(buffer)) return state;
  return tell(
    state,
    `The terminal still waits: ${bufferName(state, buffer)} is not saved`,
    "warning",
  );
}
