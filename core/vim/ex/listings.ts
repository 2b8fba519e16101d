import { entriesOf, entryAt, HISTORIES, historyNamed } from "../memory/history.ts";
import { messageLog } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import type { ExCall, ExTable } from "../../engine/command.ts";
import { print } from "./output.ts";

function showMessages(state: State, { argument, count }: ExCall): State {
  const log = messageLog.get(state);
  const newest = (count: number): typeof log => log.slice(Math.max(0, log.length - count));
  if (argument === "clear") return messageLog.set(state, newest(count ?? 0));
  if (argument !== "") throw new UserError(`:messages takes only "clear", not "${argument}"`);
  return print(state, newest(count ?? Infinity).map(({ text }) => text).join("\n"));
}

function showHistory(state: State, { argument }: ExCall): State {
  const [, typed, from, comma, to] =
    /^([a-z]*|[:/?=@])\s*(-?\d*)\s*(,?)\s*(-?\d*)$/.exec(argument) ?? [];
  const names = typed === undefined
    ? []
    : Object.keys(HISTORIES).filter((name) =>
      HISTORIES[name] === historyNamed(typed) || (typed !== "" && "all".startsWith(typed))
    );
  if (names.length === 0) throw new UserError(`No such history: ${argument}`);
  if (state.options.history === 0) return print(state, "'history' option is zero");
  const tables = names.map((name) => historyTable(state, name, from, comma ? to : from));
  return print(state, tables.join("\n"));
}

/** A line that is too long for the screen loses its middle. */
function fitted({ world }: State, line: string): string {
  const room = world.columns - 10, characters = [...line], half = Math.max(1, (room - 3) >> 1);
  if (characters.length <= room) return line;
  return [...characters.slice(0, half), "...", ...characters.slice(-half)].join("");
}

/** A negative bound counts from the newest, and none is no bound. */
function historyTable(state: State, name: string, from: string, to: string): string {
  const entries = entriesOf(state, HISTORIES[name]);
  const bound = (typed: string, missing: number): number =>
    typed === ""
      ? missing
      : typed[0] === "-"
      ? entryAt(entries, Number(typed))?.number ?? 0
      : Number(typed);
  const [first, last] = [bound(from, 1), bound(to, Infinity)];
  const rows = entries.filter(({ number }) => number >= first && number <= last).map((entry) =>
    `${entry === entries.at(-1) ? ">" : " "}${String(entry.number).padStart(6)}  ${
      fitted(state, entry.line)
    }`
  );
  return [`      #  ${name} history`, ...rows].join("\n");
}

export const listingCommands: ExTable = {
  "mes[sages]": {
    help: "Show earlier messages, or clear them",
    range: "number",
    argument: "text",
    complete: () => ["clear"],
    run: showMessages,
  },
  "his[tory]": {
    help: "Show the lines typed earlier",
    argument: "text",
    complete: () => [...Object.entries(HISTORIES).flat(), "?", "all"],
    run: showHistory,
  },
};
