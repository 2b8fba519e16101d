/** What `:command` shows without a definition. */
import { textToKeys } from "../../../engine/keys/key.ts";
import type { State } from "../../../engine/state.ts";
import { print } from "../../ex/output.ts";
import { vimSpelling } from "../../mappings/notation.ts";
import {
  ADDRESSES,
  type Definitions,
  globalCommands,
  localCommands,
  type UserCommand,
} from "./definition.ts";

const HEADING = "    Name              Args Address Complete    Definition";

/** Where each column after the first starts. A long cell pushes the others to the right. */
const COLUMNS = [22, 27, 30, 35, 47];

function row(command: UserCommand): string {
  const { name, nargs, range = "", count, addr = "lines", complete = "" } = command;
  const flags = [
    command.bang && "!",
    command.register && '"',
    command.buffer && "b",
    command.bar && "|",
  ];
  const replacement = vimSpelling(textToKeys(command.replacement), false);
  const cells = [
    nargs,
    count ? `${count}c` : range,
    ADDRESSES[addr][0],
    complete.split(",")[0],
    replacement,
  ];
  return cells.reduce(
    (line, cell, index) => `${line} `.padEnd(COLUMNS[index]) + cell,
    flags.filter(Boolean).join("").padEnd(4) + name,
  );
}

export function listCommands(state: State, start: string): State {
  const rowsOf = (all: Definitions): string[] =>
    [...all.keys()].filter((name) => name.startsWith(start)).sort().map((name) =>
      row(all.get(name)!)
    );
  const rows = [localCommands.get(state.buffer), globalCommands.get(state)].flatMap(rowsOf);
  return print(
    state,
    rows.length > 0 ? [HEADING, ...rows].join("\n") : "No user-defined commands found",
  );
}
