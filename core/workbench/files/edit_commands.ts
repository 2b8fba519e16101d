import { isModified, shortPath, updateBuffer } from "../../engine/buffer/buffer.ts";
import { bufferWithPath } from "../../engine/buffer/buffer_list.ts";
import { replaceText } from "../../engine/buffer/edit.ts";
import type { Feature } from "../../engine/feature.ts";
import { remark } from "../../engine/message.ts";
import type { State, Transition } from "../../engine/state.ts";
import { later, sequence } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import type { ExCall } from "../../engine/command.ts";
import { confirms } from "../../vim/ex/confirm.ts";
import { runEx } from "../../vim/ex/execute.ts";
import { readFromShell } from "../../vim/shell/commands.ts";
import { firstNonBlank, lastLine } from "../../base/text/lines.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { parseFileArgument } from "./file_argument.ts";
import { aboutChanges, forceOf, leaving, movingOn } from "./leave.ts";
import { openFile, readOrFail, showEmptyBuffer } from "./open.ts";
import { reload } from "./reload.ts";
import { summary } from "./summary.ts";
import { exSession } from "../../vim/ex/ex_session.ts";
import type { VimEvent } from "../../engine/events.ts";
import { fire, isTakenOver } from "../../engine/fire.ts";
import { markChanged } from "../../vim/memory/marks.ts";
import type { Overrides } from "./requests.ts";

export function editFile(state: State, { argument, bang }: ExCall): State {
  const { path, overrides, command } = parseFileArgument(state, argument, "read");
  if (command !== undefined) state = later(state, (state) => runEx(state, command));
  if (path === undefined || path === state.buffer.path) {
    const again = (force: boolean): Transition => (state) => reload(state, force, overrides);
    if (bang || !confirms(state) || !isModified(state.buffer)) return again(bang)(state);
    return aboutChanges(state, state.buffer, again(false), again(true));
  }
  const rereads = Object.keys(overrides).length > 0 && bufferWithPath(state, path) !== undefined;
  if (rereads) state = later(state, (state) => reload(state, bang, overrides));
  return leaving(
    state,
    forceOf(bang, "discard"),
    (state) => openFile(state, path, undefined, overrides),
  );
}

function view(state: State, call: ExCall): State {
  const protect = (state: State): State =>
    updateBuffer(state, { options: { ...state.buffer.options, readonly: true } });
  return sequence(state, (state) => editFile(state, call), protect);
}

function read(state: State, { argument, bang, last }: ExCall): State {
  if (bang || argument[0] === "!") return readFromShell(state, last, argument.slice(bang ? 0 : 1));
  // A hook that does the reading is handed the `++` options, whichever they are.
  const [, options, name] = /^((?:\+\+\S+\s*)*)(.*)$/s.exec(argument)!;
  const { path = state.buffer.path } = parseFileArgument(state, name, "read");
  if (path === undefined) throw new UserError("No file name", 32);
  const announce = (event: VimEvent): Transition => (state) =>
    fire(state, event, { match: path, vim: { cmdarg: options && ` ${options.trim()}` } });
  if (isTakenOver(state, "FileReadCmd", path)) {
    const start = state.buffer.text.lineStart(Math.max(0, last));
    return announce("FileReadCmd")(markChanged(state, start, start));
  }
  const { overrides } = parseFileArgument(state, argument, "read");
  const put: Transition = (state) =>
    putFile(state, path, overrides, Math.min(last, lastLine(state.buffer.text)));
  return sequence(state, announce("FileReadPre"), put, announce("FileReadPost"));
}

function putFile(state: State, path: string, overrides: Overrides, last: number): State {
  return readOrFail(state, { path, whole: true, ...overrides }, (state, found) => {
    if (found.kind !== "file") {
      const cause = found.kind === "folder" ? "it is a folder" : "there is no such file";
      throw new UserError(`Cannot open ${shortPath(state, path)}: ${cause}.`);
    }
    const { block, stamp } = found;
    const told = remark(state, summary(state, path, block, stamp?.size));
    if (block.text.length === 0) return told;
    const at = state.buffer.text.lineStart(last + 1);
    const edited = replaceText(told, at, at, block.text);
    return moveCursor(edited, firstNonBlank(edited.buffer.text, last + 1));
  });
}

const NAMES_FILE = { bang: true, argument: "file", complete: "file" } as const;

export const editCommands: Feature = {
  id: "editCommands",
  openFile,
  movingOn: (state, go) => movingOn(state, "none", go),
  commands: {
    "e[dit]": {
      ...NAMES_FILE,
      help: "Open a file, or read this one again",
      run: editFile,
    },
    "vi[sual]": {
      ...NAMES_FILE,
      help: "Leave Ex mode; otherwise, as :edit",
      run(state: State, call: ExCall): State {
        const left = exSession.set(state, undefined);
        return left !== state && call.argument === "" ? left : editFile(left, call);
      },
    },
    "vie[w]": { ...NAMES_FILE, help: "Open a file read-only", run: view },
    "ene[w]": {
      help: "Open an empty buffer",
      bang: true,
      run: (state, { bang }) => leaving(state, forceOf(bang, "discard"), showEmptyBuffer),
    },
    "r[ead]": {
      ...NAMES_FILE,
      help: "Put a file, or a command's output, below the line",
      range: "line",
      zero: true,
      run: read,
    },
  },
};
