/** The methods for text, commands, cursors, registers, windows and options. */
import { lastLine, onCharacter, positionAt } from "../../../base/text/lines.ts";
import { UserError } from "../../../base/user_error.ts";
import { toPlain } from "../../../base/values/convert.ts";
import { allBuffers, inBuffer } from "../../../engine/buffer/buffer_list.ts";
import { checkInsertion, replaceAll } from "../../../engine/buffer/edit.ts";
import { getOption, setOption } from "../../../engine/options/access.ts";
import { lookUpOption } from "../../../engine/options/known.ts";
import type { State, Transition } from "../../../engine/state.ts";
import { sequence, whenLoaded } from "../../../engine/tasks.ts";
import { moveCursor, visibleWindows } from "../../../engine/window/window.ts";
import { textHeight } from "../../../layout/layout.ts";
import { focusWindow } from "../../../layout/windows/focus.ts";
import { allCursors, checkCursorCount, placeCursors } from "../../../vim/cursors/cursors.ts";
import {
  isRegisterName,
  isWritableRegister,
  registerOf,
  setRegister,
  withRegister,
} from "../../../vim/memory/registers.ts";
import { leaveVisual, select } from "../../../vim/regions/selection.ts";
import { evaluate, runCommands } from "../../../vim/script/evaluate.ts";
import {
  listOf,
  natural,
  optional,
  position,
  recordOf,
  text,
} from "../../../workbench/store/shapes.ts";
import { goToBuffer } from "../../../workbench/windows/buffers.ts";
import type { Change, Position } from "../api.ts";
import {
  bufferAt,
  bufferNumbered,
  type Caller,
  extentIn,
  infoOf,
  method,
  type Methods,
  offsetIn,
  version,
} from "../arguments.ts";
import { inSandbox } from "../sandbox.ts";
import { optionValue } from "./additions.ts";

/** The most that one call may read, in UTF-16 units. */
const MOST_READ = 2 ** 25;

const CAUGHT = { catches: true, detached: true } as const;

const change = recordOf<Change>({ from: position, to: position, text });
const cursor = recordOf<{ head: Position; anchor?: Position }>({
  head: position,
  anchor: optional(position),
});

function sandboxed(state: State, { run }: Caller, body: Transition): State {
  return inSandbox(state, run.sandbox, body);
}

function optionNamed(state: State, name: string): string {
  const known = lookUpOption(state, name);
  if (known === undefined) throw new UserError(`Unknown option: ${name}`);
  return known;
}

function read(state: State, { answer }: Caller, from: number, to: number): State {
  const { buffer, buffer: { text } } = state, count = lastLine(text) + 1;
  const [start, end] = [from, Math.max(from, to)].map((line) =>
    line >= count ? text.length : text.lineStart(line)
  );
  if (end - start > MOST_READ) {
    throw new UserError(`One call reads at most ${MOST_READ} characters: ask for fewer lines`);
  }
  return answer(state, {
    ...infoOf(buffer),
    lines: text.sliceString(start, end).split("\n").slice(0, -1),
  });
}

function applyChanges(state: State, changes: readonly Change[]): State {
  const replacements = changes.map((each) => ({
    ...extentIn(state.buffer.text, each),
    insert: each.text,
  }))
    .sort((a, b) => a.from - b.from || a.to - b.to);
  if (replacements.some(({ from }, index) => index > 0 && from < replacements[index - 1].to)) {
    throw new UserError("The changes overlap");
  }
  checkInsertion(replacements.reduce((sum, { insert }) => sum + insert.length, 0));
  return replacements.length === 0 ? state : replaceAll(state, replacements);
}

function offsetOf({ buffer: { text }, mode }: State, at: Position): number {
  const offset = Math.min(offsetIn(text, at), text.length - 1);
  return mode.kind === "insert" ? offset : onCharacter(text, offset);
}

export const editing: Methods = {
  buffers: method(
    [],
    (state, { answer }) =>
      answer(state, allBuffers(state).filter(({ driver }) => !driver).map(infoOf)),
  ),
  read: method(
    [optional(natural), optional(natural), optional(natural)],
    (state, caller, id = state.buffer.id, from = 0, to = Infinity) =>
      inBuffer(
        state,
        bufferNumbered(state, id).id,
        (state) => whenLoaded(state, (state) => read(state, caller, from, to)),
      ),
  ),
  edit: method([version, listOf(change)], (state, caller, at, changes) => {
    if (!bufferAt(state, at)) return caller.answer(state, false);
    return sandboxed(
      state,
      caller,
      (state) =>
        inBuffer(state, at.buffer, (state) => caller.answer(applyChanges(state, changes), true)),
    );
  }),
  execute: method(
    [text],
    (state, caller, line) => sandboxed(state, caller, (state) => runCommands(state, line, CAUGHT)),
    "disturbs",
  ),
  evaluate: method(
    [text],
    (state, caller, source) =>
      sandboxed(
        state,
        caller,
        (state) =>
          evaluate(state, source, (state, value) => caller.answer(state, toPlain(value)), CAUGHT),
      ),
    "disturbs",
  ),

  cursors: method([], (state, { answer }) => {
    const { text } = state.buffer, selects = state.mode.kind === "visual";
    const cursors = allCursors(state).sort((a, b) => Number(b.main) - Number(a.main));
    return answer(
      state,
      cursors.map(({ offset, anchor }) => ({
        head: positionAt(text, offset),
        anchor: positionAt(text, selects ? anchor : offset),
      })),
    );
  }),
  setCursors: method([listOf(cursor)], (state, _caller, wanted) => {
    if (wanted.length === 0) throw new UserError("A window needs a cursor");
    checkCursorCount(wanted.length);
    const cursors = wanted.map(({ head, anchor = head }, index) => (
      {
        offset: offsetOf(state, head),
        anchor: offsetOf(state, anchor),
        goal: undefined,
        main: index === 0,
      }
    ));
    const [{ offset, anchor }] = cursors,
      selects = cursors.some(({ offset, anchor }) => offset !== anchor);
    if (selects && state.mode.kind === "insert") {
      throw new UserError("Nothing can be selected in Insert mode");
    }
    return placeCursors(
      selects ? select(state, "char", anchor, offset) : leaveVisual(state),
      cursors.sort((a, b) => a.offset - b.offset),
    );
  }, "disturbs"),
  register: method([text], (state, caller, name) => {
    if (!isRegisterName(name) || name === "=") {
      throw new UserError(`There is no register "${name}"`);
    }
    return sandboxed(
      state,
      caller,
      (state) =>
        withRegister(
          state,
          name,
          (state, held) => caller.answer(state, held?.text.toString() ?? ""),
        ),
    );
  }),
  setRegister: method([text, text], (state, caller, name, value) => {
    if (!isWritableRegister(name)) throw new UserError(`The register "${name}" cannot be set`);
    return sandboxed(state, caller, (state) => setRegister(state, name, registerOf(value)));
  }),
  windows: method([], (state, { answer }) =>
    answer(
      state,
      visibleWindows(state).map((window) => ({
        window: window.id,
        buffer: window.buffer,
        current: window.id === state.window.id,
        top: window.scroll.top,
        height: textHeight(state, window),
        width: window.rect.width,
      })),
    )),
  focus: method([natural], (state, _caller, id) => {
    if (!visibleWindows(state).some((window) => window.id === id)) {
      throw new UserError(`There is no window ${id}`);
    }
    return focusWindow(state, id);
  }, "disturbs"),
  show: method(
    [natural, optional(position)],
    (state, _caller, id, at) =>
      sequence(
        state,
        (state) => goToBuffer(state, bufferNumbered(state, id).id),
        (state) => at ? moveCursor(state, offsetOf(state, at)) : state,
      ),
    "disturbs",
  ),
  getOption: method(
    [text],
    (state, { answer }, name) => answer(state, getOption(state, optionNamed(state, name))),
  ),
  setOption: method(
    [text, optionValue],
    (state, caller, name, value) =>
      sandboxed(state, caller, (state) => setOption(state, optionNamed(state, name), value)),
  ),
};
