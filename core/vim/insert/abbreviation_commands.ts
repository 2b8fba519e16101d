/** The `:abbreviate` family. */
import { tell } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import type { ExCommand, ExTable } from "../../engine/command.ts";
import { parseKeys, spellKeys } from "../../engine/keys/key.ts";
import { type Abbreviation, abbreviations, isAbbreviable, type Where } from "./abbreviations.ts";

function parseArgument(state: State, argument: string): Omit<Abbreviation, "where" | "remap"> {
  const [, flags, from, to] =
    /^\s*((?:<(?:buffer|silent|nowait)>\s*)*)(\S*)\s*([^]*)$/i.exec(argument) ?? [];
  if (/^<expr>/i.test(from)) throw new UserError("An abbreviation cannot be an <expr>");
  const buffer = /<buffer>/i.test(flags) ? state.buffer.id : undefined;
  return { from: parseKeys(from).join(""), to: parseKeys(to), buffer };
}

function list(state: State, places: readonly Where[], prefix: string): State {
  const rows = abbreviations.get(state)
    .filter(({ where, from }) => places.includes(where) && from.startsWith(prefix))
    .filter(({ buffer }) => buffer === undefined || buffer === state.buffer.id)
    .map(({ where, from, to, remap, buffer }) =>
      `${where}  ${from.padEnd(12)}${remap ? " " : "*"}${buffer === undefined ? " " : "@"}` +
      spellKeys(to).replaceAll("<Space>", " ")
    );
  return tell(state, rows.join("\n") || "No abbreviation found");
}

function defining(help: string, places: readonly Where[], remap: boolean): ExCommand {
  return {
    help,
    argument: "text",
    run(state: State, { argument }): State {
      const parsed = parseArgument(state, argument);
      const { from, to, buffer } = parsed;
      if (to.length === 0) return list(state, places, from);
      if (!isAbbreviable(state, from)) {
        throw new UserError(
          `Cannot abbreviate ${from}: it must be a word, marks and then one letter, or end in a mark`,
        );
      }
      const others = abbreviations.get(state).filter((old) =>
        !places.includes(old.where) || old.from !== from || old.buffer !== buffer
      );
      const added = places.map((where) => ({ ...parsed, where, remap }));
      return abbreviations.set(state, [...added, ...others]);
    },
  };
}

function removing(help: string, places: readonly Where[], all: boolean): ExCommand {
  return {
    help,
    argument: "text",
    run(state: State, { argument }): State {
      const { from, buffer } = parseArgument(state, argument);
      const written = argument.trim();
      const known = abbreviations.get(state);
      // Typing the name on the command line may have expanded it, so the expansion names it too.
      const kept = known.filter((old) =>
        !places.includes(old.where) || old.buffer !== buffer ||
        !(all || old.from === from || old.to.join("") === written)
      );
      if (!all && kept.length === known.length) {
        throw new UserError(`No such abbreviation: ${from}`);
      }
      return abbreviations.set(state, kept);
    },
  };
}

export const abbreviationCommands: ExTable = {
  "ab[breviate]": defining("Define or list abbreviations", ["i", "c"], true),
  "ia[bbrev]": defining("Define or list abbreviations for Insert mode", ["i"], true),
  "ca[bbrev]": defining("Define or list abbreviations for the command line", ["c"], true),
  "norea[bbrev]": defining("As :abbreviate, with no mappings applied", ["i", "c"], false),
  "inorea[bbrev]": defining("As :iabbrev, with no mappings applied", ["i"], false),
  "cnorea[bbrev]": defining("As :cabbrev, with no mappings applied", ["c"], false),
  "una[bbreviate]": removing("Remove an abbreviation", ["i", "c"], false),
  "iuna[bbrev]": removing("Remove an abbreviation for Insert mode", ["i"], false),
  "cuna[bbrev]": removing("Remove an abbreviation for the command line", ["c"], false),
  "abc[lear]": removing("Remove all abbreviations", ["i", "c"], true),
  "iabc[lear]": removing("Remove all abbreviations for Insert mode", ["i"], true),
  "cabc[lear]": removing("Remove all abbreviations for the command line", ["c"], true),
};
