/** Abbreviations and the `:abbreviate` family (`:help abbreviations`). */
import { stackItems } from "../collections/stack.ts";
import { stateField } from "../engine/field.ts";
import { tell } from "../engine/message.ts";
import type { State } from "../engine/state.ts";
import { feedKeys } from "../engine/typeahead.ts";
import { UserError } from "../engine/user_error.ts";
import type { ExCommand, ExTable } from "../ex/command.ts";
import { isPrintable, type Key, parseKeys, spellKeys } from "../keys/key.ts";
import { keywordTest } from "../pattern/keyword.ts";
import { graphemesOf } from "../text/cells.ts";
import { startOfLine } from "../text/lines.ts";
import { insertionStart, insertMode } from "./mode.ts";

/** Insert mode or the command line. */
type Where = "i" | "c";

interface Abbreviation {
  readonly where: Where;
  readonly from: string;
  readonly to: readonly Key[];
  readonly remap: boolean;
  /** Set for one that holds in one buffer only. */
  readonly buffer: number | undefined;
}

/** The newest first. */
export const abbreviations = stateField<readonly Abbreviation[]>([]);

const MAX_LENGTH = 50;
const CTRL_RIGHT_BRACKET = "\x1d";
const TRIGGERS: readonly Key[] = ["\x1b", "\r", "\n", "\t", "\x0f", CTRL_RIGHT_BRACKET];

/** The keys that wait behind an expansion. While they do, nothing else is expanded. */
const triggers = new WeakSet<readonly Key[]>();

function wordTest(state: State): (character: string) => boolean {
  const isKeyword = keywordTest(state.buffer.options.iskeyword);
  return (character) => isKeyword(character.codePointAt(0) ?? 0);
}

/** The end of `text` that has the form of an abbreviation: `foo`, `#i` or `def#`. */
function lastWord(state: State, text: string): string {
  const isWord = wordTest(state);
  const characters = [.../[^ \t]*$/.exec(text.slice(-2 * MAX_LENGTH))?.[0] ?? ""];
  if (characters.length < 2 || !isWord(characters[characters.length - 1])) {
    return characters.join("");
  }
  const kind = isWord(characters[characters.length - 2]);
  const other = characters.slice(0, -1).findLastIndex((character) => isWord(character) !== kind);
  return characters.slice(other + 1).join("");
}

/** The abbreviation that the `typed` text ends with. */
export function findAbbreviation(
  state: State,
  where: Where,
  typed: string,
): Abbreviation | undefined {
  const word = lastWord(state, typed);
  const found = abbreviations.get(state).filter((one) => one.where === where && one.from === word);
  return found.find(({ buffer }) => buffer === state.buffer.id) ??
    found.find(({ buffer }) => buffer === undefined);
}

export function endsAbbreviation(state: State, key: Key): boolean {
  return isPrintable(key) ? !wordTest(state)(key) : TRIGGERS.includes(key);
}

/** Types an abbreviation out, and `key` after it, if `key` ends one. */
export function expandAbbreviation(state: State, key: Key): State | undefined {
  if (!endsAbbreviation(state, key) || insertMode(state).phase === "moved") return undefined;
  if (stackItems(state.typeahead).some(({ keys }) => triggers.has(keys))) return undefined;
  const { buffer: { text }, window: { cursor } } = state;
  const from = Math.max(startOfLine(text, cursor), insertionStart(state), cursor - 2 * MAX_LENGTH);
  const found = from < cursor && findAbbreviation(state, "i", text.sliceString(from, cursor));
  if (!found) return undefined;
  const trigger = [key];
  triggers.add(trigger);
  state = feedKeys(feedKeys(state, trigger, { remap: false }), found.to, { remap: found.remap });
  return feedKeys(state, ["\b"], { remap: false, times: graphemesOf(found.from).length });
}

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
      if (from.length > MAX_LENGTH || lastWord(state, from) !== from) {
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
