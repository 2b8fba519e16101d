/** The `:abbreviate` family. */
import { tell } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import type { ExCommand, ExTable } from "../../engine/command.ts";
import { spellKeys } from "../../engine/keys/key.ts";
import { abbreviations, isAbbreviable, type Where } from "./abbreviations.ts";
import { lengthToBar } from "../ex/parse.ts";
import { type ScriptPlace, scriptPlace } from "../mappings/scripting.ts";
import { keysOf } from "../mappings/notation.ts";
import { computing, type MapArguments, parseMapArguments } from "../mappings/define.ts";
import type { MappingMode } from "../../engine/keys/mapping.ts";
import { originNote } from "../ex/verbose.ts";

function list(state: State, places: readonly Where[], prefix: string): State {
  const found = abbreviations.get(state)
    .filter(({ where, from }) => places.includes(where) && from.startsWith(prefix))
    .filter(({ buffer }) => buffer === undefined || buffer === state.buffer.id);
  const rows = [...Map.groupBy(found, ({ written }) => written).values()].map((twins) => {
    const [{ where, from, to, remap, buffer, written }] = twins;
    return `${twins.length > 1 ? "!" : where}  ${from.padEnd(12)}${remap ? " " : "*"}` +
      (buffer === undefined ? " " : "@") + spellKeys(to).replaceAll("<Space>", " ") +
      originNote(state, written);
  });
  return tell(state, rows.join("\n") || "No abbreviation found");
}

export function addAbbreviation(
  state: State,
  modes: readonly MappingMode[],
  given: MapArguments,
  remap: boolean,
  place: ScriptPlace = scriptPlace(state),
): State {
  const { flags, buffer } = given;
  const [from, to] = [given.from.join(""), keysOf(state, given.to)];
  if (!isAbbreviable(state, from)) {
    throw new UserError(
      `Cannot abbreviate ${from}: it must be a word, marks and then one letter, or end in a mark`,
      474,
    );
  }
  const places = modes.filter((mode) => mode === "i" || mode === "c");
  const others = abbreviations.get(state).filter((old) =>
    !places.includes(old.where) || old.from !== from || old.buffer !== buffer
  );
  const compute = flags.includes("expr") ? computing(to, place) : undefined;
  const written = { to: given.to, silent: flags.includes("silent"), ...place };
  const added = places.map((where) => ({ from, to, buffer, where, remap, compute, written }));
  return abbreviations.set(state, [...added, ...others]);
}

function defining(help: string, places: readonly Where[], remap: boolean): ExCommand {
  return {
    help,
    argument: lengthToBar,
    run(state: State, { argument }): State {
      const given = parseMapArguments(state, argument.replaceAll("\\|", "|"));
      if (given.to === "") return list(state, places, given.from.join(""));
      return addAbbreviation(state, places, given, remap);
    },
  };
}

function removing(help: string, places: readonly Where[], all: boolean): ExCommand {
  return {
    help,
    argument: "text",
    complete: (state) => ["<buffer>", ...new Set(abbreviations.get(state).map(({ from }) => from))],
    run(state: State, { argument }): State {
      const { from: keys, buffer } = parseMapArguments(state, argument);
      const from = keys.join("").trimEnd();
      const written = argument.trim();
      const known = abbreviations.get(state);
      // Typing the name on the command line may have expanded it, so the expansion names it too.
      const kept = known.filter((old) =>
        !places.includes(old.where) || old.buffer !== buffer ||
        !(all || old.from === from || old.to.join("") === written)
      );
      if (!all && kept.length === known.length) {
        throw new UserError(`No such abbreviation: ${from}`, 24);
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
