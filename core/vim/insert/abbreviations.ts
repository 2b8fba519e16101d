/** Finding and expanding abbreviations (`:help abbreviations`). */
import { stackItems } from "../../base/collections/stack.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { feedKeys } from "../../engine/typeahead.ts";
import { isPrintable, type Key } from "../../engine/keys/key.ts";
import { keywordTest } from "../../base/pattern/keyword.ts";
import { graphemesOf } from "../../base/text/cells.ts";
import { startOfLine } from "../../base/text/lines.ts";
import { insertionStart, insertMode, typedCharacter } from "../../engine/insert_mode.ts";
import type { Mapping } from "../../engine/keys/mapping.ts";

/** Insert mode or the command line. */
export type Where = "i" | "c";

export interface Abbreviation extends Pick<Mapping, "compute" | "written"> {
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

export function isAbbreviable(state: State, text: string): boolean {
  return text.length <= MAX_LENGTH && lastWord(state, text) === text;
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
  if (key === "\x0c") return state.options.insertmode;
  return isPrintable(key) ? !wordTest(state)(key) : TRIGGERS.includes(key) || /^<F\d+>$/.test(key);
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
  return withExpansion(state, found, key, (state, to) => {
    state = feedKeys(feedKeys(state, trigger, { remap: false }), to, { remap: found.remap });
    return feedKeys(state, ["\b"], { remap: false, times: graphemesOf(found.from).length });
  });
}

/** Goes on with the keys that an abbreviation stands for. An `<expr>` one sees `key` as `v:char`. */
export function withExpansion(
  state: State,
  { to, compute }: Abbreviation,
  key: Key,
  next: (state: State, keys: readonly Key[]) => State,
): State {
  return compute ? compute(typedCharacter.set(state, key), next) : next(state, to);
}
