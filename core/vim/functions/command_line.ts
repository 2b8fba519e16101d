/** Functions for the command line and its histories (`:help command-line-functions`). */
import { byteLength, indexOfByte } from "../../base/values/bytes.ts";
import { type Data, toInteger, toText } from "../../base/values/convert.ts";
import type { Value } from "../../base/values/value.ts";
import { type CommandLine, setLine } from "../../engine/command_line.ts";
import { type Arguments, type FunctionTable, returning } from "../../engine/function.ts";
import type { State } from "../../engine/state.ts";
import {
  addToHistory,
  entriesOf,
  entryAt,
  type HistoryEntry,
  historyNamed,
  setEntries,
} from "../memory/history.ts";
import { findMatch, patternFor } from "../script/run/patterns.ts";
import { stringWidth } from "../../base/text/cells.ts";

function typeOf({ prompt, history }: CommandLine): string {
  return history ?? (/^[:/?=]$/.test(prompt) ? prompt : "-");
}

function promptOf(name: Value): string | undefined {
  return historyNamed(toText(name));
}

function entriesNamed(state: State, name: Value): readonly HistoryEntry[] {
  return entriesOf(state, promptOf(name) ?? "");
}

function entry(state: State, [name, index = -1]: Arguments): Data {
  return entryAt(entriesNamed(state, name), toInteger(index))?.line ?? "";
}

function deleteEntries(state: State, [name, item]: Arguments): State {
  const prompt = promptOf(name), entries = entriesNamed(state, name);
  if (!prompt) return state;
  if (item === undefined) return returning(setEntries(state, prompt, []), 1);
  const pattern = typeof item === "string" ? patternFor(state, item, false) : undefined;
  const unwanted = pattern ? undefined : entryAt(entries, toInteger(item));
  const kept = entries.filter((each) =>
    pattern ? !findMatch(state, pattern, each.line) : each !== unwanted
  );
  return returning(setEntries(state, prompt, kept), kept.length < entries.length);
}

function changeLine(state: State, text: string | undefined, byte: Value | undefined): State {
  if (!state.commandLine) return returning(state, 1);
  text ??= state.commandLine.text;
  return setLine(
    state,
    text,
    byte === undefined ? undefined : indexOfByte(text, toInteger(byte) - 1),
  );
}

export const commandLineFunctions: FunctionTable = {
  "getcmdline()": {
    help: "The command line that is being typed",
    read: ({ commandLine }) => commandLine && !commandLine.secret ? commandLine.text : "",
  },
  "getcmdpos()": {
    help: "The cursor's byte in the command line",
    read: ({ commandLine: line }) => line ? byteLength(line.text.slice(0, line.cursor)) + 1 : 0,
  },
  "getcmdscreenpos()": {
    help: "The cursor's screen column in the command line",
    read: ({ commandLine: line }) =>
      line ? stringWidth(line.prompt + line.text.slice(0, line.cursor)) + 1 : 0,
  },
  "getcmdtype()": {
    help: "The kind of command line: `:`, `/`, `?`, `=` or `@`",
    read: ({ commandLine }) => commandLine ? typeOf(commandLine) : "",
  },
  "setcmdline(text, pos?)": {
    help: "Replace the command line",
    run: (state, [text, byte]) => changeLine(state, toText(text), byte),
  },
  "setcmdpos(pos)": {
    help: "Move the cursor in the command line",
    run: (state, [byte]) => changeLine(state, undefined, byte),
  },
  "histadd(history, line)": {
    help: "Add a line to a history",
    base: 1,
    run(state: State, [name, given]: Arguments): State {
      const prompt = promptOf(name), line = toText(given);
      return prompt && line ? returning(addToHistory(state, prompt, line), 1) : state;
    },
  },
  "histget(history, index?)": { help: "A line of a history, by default the newest", read: entry },
  "histnr(history)": {
    help: "The number of a history's newest line",
    read: (state, [name]) => entriesNamed(state, name).at(-1)?.number ?? -1,
  },
  "histdel(history, item?)": {
    help: "Remove a history's lines: all, one by number, or those that match",
    run: deleteEntries,
  },
};
