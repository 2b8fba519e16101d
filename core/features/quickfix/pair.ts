import type { Counts, ExCall, ExCommand, ExTable } from "../../engine/command.ts";
import type { State } from "../../engine/state.ts";
import { listName, locationOwner, type Owner, QUICKFIX } from "./list.ts";

/** A command for either kind of list. In its `help`, LIST stands for the kind. */
export interface ListCommand extends Omit<ExCommand, "run" | "counts"> {
  readonly counts?: (state: State, owner: Owner) => Counts;
  /** `name` is the command's full name. */
  readonly run: (state: State, owner: Owner, call: ExCall, name: string) => State;
}

/** The command under its names for the quickfix list and for a location list, aliases after blanks. */
export function pair(quickfix: string, location: string, command: ListCommand): ExTable {
  const { help, counts, run } = command;
  const entry = (names: string, kind: Owner, ownerIn: (state: State) => Owner): ExTable => {
    const [name, ...aliases] = names.split(" ");
    return {
      [name]: {
        ...command,
        help: help.replace("LIST", listName(kind)),
        aliases,
        counts: counts && ((state) => counts(state, ownerIn(state))),
        run: (state, call) => run(state, ownerIn(state), call, name.replace(/[[\]]/g, "")),
      },
    };
  };
  return { ...entry(quickfix, QUICKFIX, () => QUICKFIX), ...entry(location, 0, locationOwner) };
}
