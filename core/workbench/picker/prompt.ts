import { openCommandLine, setLine as setCommandLine } from "../../engine/command_line.ts";
import type { State } from "../../engine/state.ts";
import { readKey } from "../../engine/tasks.ts";
import { NO_INPUT } from "../../engine/keys/entry.ts";
import { isPrintable, type Key, parseKeys } from "../../engine/keys/key.ts";
import { activeEntry } from "../../engine/keys/key_tree.ts";
import { isRegisterName, withRegister } from "../../vim/memory/registers.ts";
import { type Line, openedPicker, type OpenPicker, updatePicker } from "./picker.ts";
import { earlierQueries } from "./recall.ts";

const CTRL_A = "\x01";
const CTRL_R = "\x12";

/** The keys that edit the prompt as they edit the command line. */
const EDITING_KEYS: readonly Key[] = parseKeys(
  "<Left><Right><S-Left><S-Right><C-Left><C-Right><Home><End><C-b><C-e><BS><C-h><Del><C-w><C-u>",
);

/** Longer text is no query, and would only slow the matcher down. */
const LONGEST_INSERTION = 1000;

export function editPrompt(state: State, line: Line, key: Key): State {
  if (isPrintable(key)) return typeInPrompt(state, key);
  if (key === CTRL_R) return readKey(state, insertRegister);
  if (key === CTRL_A) return setLine(state, line, { ...line, cursor: 0 });
  const tree = state.registry.keys("commandLine").children.get(key);
  if (!tree || !EDITING_KEYS.includes(key)) return state;
  const opened = openCommandLine(state, { prompt: ">", accept: (state) => state });
  const standIn = setCommandLine(opened, line.text, line.cursor);
  const bound = activeEntry(standIn, tree);
  if (bound?.kind !== "binding") return state;
  return setLine(state, line, bound.entry.run(standIn, NO_INPUT).commandLine ?? line);
}

export function typeInPrompt(state: State, typed: string): State {
  const open = openedPicker.get(state);
  if (!open || open.picker.browse) return state;
  const { text, cursor } = open.line;
  const flat = typed.slice(0, LONGEST_INSERTION).replace(/[\r\n]+$/, "").replace(/[\r\n]+/g, " ");
  const before = text.slice(0, cursor) + flat;
  return setLine(state, open.line, { text: before + text.slice(cursor), cursor: before.length });
}

/** Shows an older or a newer query. After the newest comes what had been typed. */
export function recallQuery(state: State, open: OpenPicker, step: -1 | 1): State {
  const queries = earlierQueries(state, open.picker);
  const { index: from = queries.length, typed = open.line.text } = open.recalled ?? {};
  const index = from + step;
  if (open.picker.browse || index < 0 || index > queries.length) return state;
  const text = queries[index] ?? typed;
  const shown = setLine(state, open.line, { text, cursor: text.length });
  return updatePicker(shown, { recalled: { index, typed } });
}

function insertRegister(state: State, name: Key): State {
  if (!isRegisterName(name)) return state;
  return withRegister(state, name, (state, register) => {
    const end = Math.min(register?.text.length ?? 0, LONGEST_INSERTION);
    return register ? typeInPrompt(state, register.text.sliceString(0, end)) : state;
  });
}

function setLine(state: State, old: Line, { text, cursor }: Line): State {
  const line = { text, cursor };
  return updatePicker(
    state,
    text === old.text ? { line } : { line, selected: 0, recalled: undefined },
  );
}
