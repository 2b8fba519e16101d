/** `:filter`: only those lines of a listing that match (`:help :filter`). */
import { splitPattern } from "../../base/pattern/delimited.ts";
import { compilePattern } from "../../base/pattern/pattern.ts";
import { UserError } from "../../base/user_error.ts";
import type { ExCall, ExTable } from "../../engine/command.ts";
import { silence, transcript } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { ensure } from "../../engine/tasks.ts";
import { runEx } from "./execute.ts";
import { during } from "./modifiers.ts";
import { print } from "./output.ts";
import { parseCommand } from "./parse.ts";

/** The commands whose first line names the columns. */
const HEADED = /^(?:marks|jumps|changes|registers|command|history|undolist|set.*|tags)$/;

function split(argument: string): { readonly pattern: string; readonly command: string } {
  const [, word, after] = /^(\w\S*)(.*)$/s.exec(argument) ?? [];
  const { pattern, rest = "" } = word
    ? { pattern: word, rest: after }
    : splitPattern(argument.slice(1), argument[0] ?? "/");
  if (rest.trim() === "") throw new UserError(":filter takes a pattern, and then a command", 476);
  return { pattern, command: rest };
}

function filter(state: State, { argument, bang }: ExCall): State {
  const { pattern: source, command } = split(argument);
  const pattern = compilePattern(source, { ignoreCase: state.options.ignorecase });
  // `^` and `$` are meant for a name in the line, such as that of a buffer.
  const matches = (line: string): boolean =>
    [line, ...line.split(/[\s"]+/)].some((part) => part !== "" && pattern.matchString(part));
  const isHeaded = HEADED.test(parseCommand(state.registry, command).command?.name ?? "");
  const outer = transcript.get(state);
  return ensure(
    transcript.set(state, ""),
    (state) => during(state, silence, "messages", (state) => runEx(state, command)),
    (state, failure) => {
      const lines = transcript.get(state)?.split("\n").slice(1) ?? [];
      const kept = lines.filter((line, at) => (isHeaded && at === 0) || matches(line) !== bang);
      const restored = transcript.set(state, outer);
      return failure || kept.length === 0 ? restored : print(restored, kept.join("\n"));
    },
  );
}

export const filterCommands: ExTable = {
  "filt[er]": {
    help: "Show only the lines of a command's listing that match; with !, the others",
    bang: true,
    argument: "rest",
    run: filter,
  },
};
