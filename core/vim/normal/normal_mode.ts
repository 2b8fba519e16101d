import { openCommandLine } from "../../engine/command_line.ts";
import { stackItems } from "../../base/collections/stack.ts";
import type { Feature, ModeHandler } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import { clearMessage } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import { resumeInsert } from "../insert/leave.ts";
import type { Key } from "../../engine/keys/key.ts";
import type { MappingMode } from "../../engine/keys/mapping.ts";
import { graphemeStart } from "../../base/text/grapheme.ts";
import { onCharacter } from "../../base/text/lines.ts";
import { moveCursor, updateWindow } from "../../engine/window/window.ts";
import { execute } from "./execute.ts";
import { cursorColumn, isVirtual, restsPastEnd } from "../../layout/goal.ts";
import { storeExpression } from "../script/register.ts";
import { parseCommand } from "./grammar.ts";
import { pasteText } from "./put_commands.ts";
import { resumeSelecting, typeOverSelection } from "./select_mode.ts";
import { isSelectMode } from "../../layout/selecting.ts";
import { asCommandKey, parseLangmap } from "../../engine/keys/langmap.ts";
import { isPasteToggle, togglePaste } from "../insert/paste_option.ts";
import { isLanguageMapped } from "../insert/language_keys.ts";
import { takeInput, type TakenInput } from "../../engine/input.ts";
import type { Command } from "../memory/command.ts";
import { updateBuffer } from "../../engine/buffer/buffer.ts";

const NO_KEYS: readonly Key[] = [];

/** Set once the command after Ctrl-O has begun, with the number of tasks that were waiting. */
const oneCommand = stateField<{ readonly depth: number } | undefined>(undefined);

/** With Insert mode set aside, has it go on when the command that now begins is done. */
export function awaitOneCommand(state: State): State {
  if (state.mode.kind !== "normal" || !state.mode.suspended || oneCommand.get(state)) return state;
  return oneCommand.set(state, { depth: stackItems(state.tasks).length });
}

function handleKey(state: State, key: Key, remap: boolean): State {
  state = awaitOneCommand(state);
  const { pending } = state;
  if (state.mode.kind === "visual" && pending.length === 0 && isSelectMode(state)) {
    const replaced = typeOverSelection(state, key, remap);
    if (replaced) return replaced;
  }
  if (pending.length === 0 && isPasteToggle(state, key)) return togglePaste(state);
  if (remap && state.options.langmap !== "" && !awaitsText(state)) key = asCommandKey(state, key);
  const keys = [...pending, key];
  const parsed = parseCommand(state, keys);
  const cleared = pending.length === 0 ? state : { ...state, pending: NO_KEYS };
  switch (parsed.kind) {
    case "complete":
      if (takesMarks(state, parsed.command)) return withMarks(cleared, parsed.command);
      return execute(
        state.mode.kind === "visual" ? resumeSelecting(cleared) : cleared,
        parsed.command,
      );
    case "cancelled":
      return cleared;
    case "invalid":
      return fail(cleared);
    case "unfinished":
      if (key !== "=" || pending.at(-1) !== '"') return { ...state, pending: keys };
      return openCommandLine(cleared, {
        prompt: "=",
        accept: (state, source) =>
          storeExpression(state, source, (state) => ({ ...state, pending: keys })),
      });
  }
}

function nextMark(state: State): TakenInput | undefined {
  const taken = takeInput(state);
  return typeof taken?.input === "string" && /^\p{M}$/u.test(taken.input) ? taken : undefined;
}

/** Combining marks that come with the character of `r` or `f` are part of it. */
function takesMarks(state: State, command: Command): boolean {
  return state.pending.length > 0 && command.input.argument !== "" &&
    nextMark(state) !== undefined && awaitsText(state);
}

function withMarks(state: State, command: Command): State {
  let { argument } = command.input;
  for (let taken = nextMark(state); taken; taken = nextMark(state)) {
    [state, argument] = [taken.state, argument + taken.input];
  }
  return execute(state, { ...command, input: { ...command.input, argument } });
}

/** Whether the next key is a character to find or put in, as after `f` and `r`. */
function awaitsText(state: State): boolean {
  const parsed = parseCommand(state, state.pending);
  return parsed.kind === "unfinished" && parsed.isText === true;
}

function mappingMode(state: State, key: Key): MappingMode | undefined {
  const parsed = parseCommand(state, state.pending);
  if (parsed.kind !== "unfinished" || (parsed.counting && key === "0")) return undefined;
  if (parsed.isText) return isLanguageMapped(state, key) ? "l" : undefined;
  if (parsed.awaits === "operand") {
    // After `d`, the tree holds only additions such as `ds`; after `dg`, a name is under way.
    const operatorAlone = parsed.tree?.entries.some(({ kind }) => kind === "operator") ?? true;
    return operatorAlone ? "o" : undefined;
  }
  if (parsed.awaits !== "command" || parsed.tree) return undefined;
  return state.mode.kind !== "visual" ? "n" : isSelectMode(state) ? "s" : "x";
}

/** Puts the cursor on a whole character, and in Normal mode off the end of the line. */
function settleCursor(state: State): State {
  const { mode, buffer: { text }, window: { cursor } } = state;
  if (mode.kind === "insert") return state;
  const whole = graphemeStart(text, Math.min(cursor, text.length - 1));
  const settled = mode.kind === "normal" && !mode.suspended && !restsPastEnd(state)
    ? onCharacter(text, whole)
    : whole;
  return settled === cursor ? state : updateWindow(state, { cursor: settled });
}

/** Goes back to Insert mode when the command after Ctrl-O is done, however it ended. */
function endOneCommand(state: State): State {
  const begun = oneCommand.get(state);
  if (!begun || state.mode.kind === "visual" || state.commandLine || state.overlay) return state;
  const insideIt = stackItems(state.tasks).length > begun.depth;
  return insideIt ? state : resumeInsert(oneCommand.set(state, undefined));
}

/** The column that `j` aims for must not become the cursor's place. */
function stayInColumn(state: State): State {
  const plain = updateBuffer(state, { options: { ...state.buffer.options, virtualedit: "" } });
  return isVirtual(state) ? moveCursor(state, state.window.cursor, cursorColumn(plain)) : state;
}

const VISUAL_CODES = { char: "v", line: "V", block: "\x16" };
const SELECT_CODES = { char: "s", line: "S", block: "\x13" };

function code(state: State): string {
  const { mode, pending } = state;
  if (mode.kind === "visual") {
    return (isSelectMode(state) ? SELECT_CODES : VISUAL_CODES)[mode.shape];
  }
  const parsed = pending.length > 0 ? parseCommand(state, pending) : undefined;
  if (parsed?.kind === "unfinished" && parsed.awaits === "operand") {
    return "no" + (parsed.forced ? VISUAL_CODES[parsed.forced] : "");
  }
  const suspended = mode.kind === "normal" ? mode.suspended : undefined;
  return !suspended ? "n" : suspended.virtual ? "niV" : suspended.replace ? "niR" : "niI";
}

const handler: ModeHandler = { key: handleKey, paste: pasteText, mappingMode, code };

export const normalMode: Feature = {
  id: "normalMode",
  modes: { normal: handler, visual: handler },
  normal: {
    "<Esc>": {
      help: "Clear the message",
      aliases: ["<C-c>", "<C-\\><C-n>", "<C-\\><C-g>"],
      run: clearMessage,
    },
  },
  hooks: {
    BetweenKeys: (state) => settleCursor(endOneCommand(state)),
    OptionSet(state: State, { name }): State {
      if (name === "langmap") parseLangmap(state.options.langmap);
      return name === "virtualedit" ? stayInColumn(state) : state;
    },
  },
};
